#!/usr/bin/env bash
# Usage: tests/build/wall.sh SOURCE-FOLDER INCLUDE-PATH FORBIDDEN-FOLDER...
# Run from the project's root. INCLUDE-PATH has colons between its folders.
set -euo pipefail
IFS=: read -ra visible <<<"$2"
status=0
sees_core=false
for folder in "${visible[@]}"; do
  folder=$(realpath -m --relative-to=. "$folder")
  [[ $folder != core/include ]] || sees_core=true
  for forbidden in "${@:3}"; do
    if [[ $folder == . || $folder/ == "$forbidden"/* ]]; then
      echo "it can see $folder"
      status=1
    fi
  done
done
$sees_core || { echo "this is not the target's include path: $2" && status=1; }
if grep -rnE '^ *# *include *["<](/|.*\.\./)' --include='*.[ch]pp' "$1"; then status=1; fi
exit "$status"
