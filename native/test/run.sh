#!/bin/sh
# Runs each test program, under $RUNNER if that is set, and adds up their closing lines.
passed=0
failed=0
for program in "$@"; do
  # shellcheck disable=SC2086 # RUNNER is a command with its arguments.
  output=$($RUNNER "$program")
  status=$?
  printf '%s\n' "$output" | sed '$d'
  closing=$(printf '%s\n' "$output" | tail -n 1)
  counts=$(echo "$closing" | sed -n 's/^\([0-9]*\) passed, \([0-9]*\) failed$/\1 \2/p')
  if [ -z "$counts" ] || { [ "$status" -ne 0 ] && [ "${counts#* }" -eq 0 ]; }; then
    echo "$closing"
    echo "FAILED $program: exit status $status"
    counts='0 1'
  fi
  passed=$((passed + ${counts% *}))
  failed=$((failed + ${counts#* }))
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
