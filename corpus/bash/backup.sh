#!/bin/sh
# # # Nightly backup
# #
# # Stops at the first error.
###BEGIN### # begins with line 1 of this file
set -eu
tar -czf "backup-$(date +%F).tgz" "${1:-.}"
###END###
## two hashes without a space are plain code
