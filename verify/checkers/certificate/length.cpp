#include "certificate/length.hpp"

#include <array>

namespace kcover::certificate {

static_assert(GMP_NUMB_BITS == 64);

Length::Length(Integer value) : small_(sgn(value)) {
  if (mpz_sizeinbase(value.get_mpz_t(), 2) > 126) {
    small_ *= edge;
    big_ = std::make_shared<const Integer>(std::move(value));
  } else {
    small_ *= (Wide{mpz_getlimbn(value.get_mpz_t(), 1)} << 64) + mpz_getlimbn(value.get_mpz_t(), 0);
  }
}

Integer Length::widened(Wide value) {
  return (Integer(static_cast<std::int64_t>(value >> 64)) << 64) +
         static_cast<std::uint64_t>(value);
}

Integer Length::exact() const { return big_ ? *big_ : widened(small_); }

Length Length::root() const {
  if (big_) return Length(Integer(sqrt(*big_)));
  const std::array limbs = {static_cast<mp_limb_t>(small_), static_cast<mp_limb_t>(small_ >> 64)};
  mp_limb_t root = 0;
  if (small_ > 0) mpn_sqrtrem(&root, nullptr, limbs.data(), limbs[1] == 0 ? 1 : 2);
  return of(root);
}

Length Length::slowly(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Length& a,
                      const Length& b) {
  Integer result;
  operation(result.get_mpz_t(), a.big_ ? a.big_->get_mpz_t() : a.exact().get_mpz_t(),
            b.big_ ? b.big_->get_mpz_t() : b.exact().get_mpz_t());
  return Length(std::move(result));
}

}  // namespace kcover::certificate
