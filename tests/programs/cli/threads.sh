#!/usr/bin/env bash
# threads.sh DTDCHECK: many inputs that share DTDs give the same report on one thread as on four.
set -euo pipefail
program=$(realpath "$1")
cd "$(dirname "${BASH_SOURCE[0]}")/../../../dtds"
export TSAN_OPTIONS="halt_on_error=1 exitcode=66"

report() {
  local status=0
  # Address randomisation on recent kernels can keep ThreadSanitizer from starting.
  local fixed_addresses=(setarch -R)
  "${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
  for _ in $(seq 40); do ls ./*/*.xml ./*/*.sgml; done |
    "${fixed_addresses[@]}" "$program" "$@" --catalog recipe/catalog.xml --format json --files-from - || status=$?
  ((status == 1))
}

for command in validate lint; do
  alone=$(report $command -j1)
  together=$(report $command -j4)
  [[ $alone == "$together" ]]
done
