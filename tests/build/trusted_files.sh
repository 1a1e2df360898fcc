#!/usr/bin/env bash
# Usage: tests/build/trusted_files.sh BUILD-FOLDER
# Fails unless docs/certificates.md lists just the project's files that kcover-check was built from:
# the objects in the map of its link, with all that the compiler read for them. Prints their lines.
set -euo pipefail
export LC_ALL=C
build=$(realpath "$1")
cd "$(dirname "$0")/../.."
if [[ ! -f $build/build.ninja ]]; then
  echo "skipped: only Ninja tells which files an object was built from"
  exit 77
fi

# The map names an object as cli/X.o, or as core/libNAME.a(X.o). System files have absolute paths.
linked_objects() {
  grep -oE '(^|[[:space:]])[^/[:space:]][^[:space:]]*\.o\)?($|[[:space:]])' "$build/kcover-check.map" |
    tr -d '[:blank:]' | sort -u | while read -r object; do
    if [[ $object =~ ^(.*)/lib([^/]*)\.a\((.*)\)$ ]]; then
      find "$build/${BASH_REMATCH[1]}/CMakeFiles/${BASH_REMATCH[2]}.dir" -name "${BASH_REMATCH[3]}"
    elif [[ -f $build/$object ]]; then
      echo "$build/$object"
    fi
  done | sed "s|^$build/||"
}

linked_files() {
  linked_objects | xargs ninja -C "$build" -t deps | sed -n 's|^    /|/|p' | sort -u |
    xargs -d '\n' realpath | grep -vF "$build/" | sed -n "s|^$(pwd -P)/||p" | sort -u
}

# A row of the table has a folder, and then the names of files without their endings.
listed_files() {
  # shellcheck disable=SC2016 # the backquotes are Markdown's
  sed -n '/^## What must be trusted/,/^## /s/^| `\([^`]*\)` | \([^|]*\) |.*/\1 \2/p' \
    docs/certificates.md | tr -d '`,' | while read -ra words; do
    for name in "${words[@]:1}"; do
      compgen -G "${words[0]}$name.[ch]pp" || echo "${words[0]}$name, which does not exist"
    done
  done | sort -u
}

mapfile -t linked < <(linked_files)
((${#linked[@]} > 0))
wc -l "${linked[@]}"
diff -u --label "listed in docs/certificates.md" --label "linked" \
  <(listed_files) <(printf '%s\n' "${linked[@]}")
