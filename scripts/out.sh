#!/usr/bin/env bash
# Builds what out/ holds, or with --check tells whether it is up to date.
# Of the two large processes it holds only what a reviewer would read: all their files come to 9 MB.
status=0
for source in tech/scmos.rules tech/saed90.rules; do
  node bin/rulec.js build "$source" "$@" || status=1
done
for source in tech/gf180mcu.rules tech/sg13g2.rules; do
  node bin/rulec.js build "$source" --target klayout --target lef "$@" || status=1
done
exit $status
