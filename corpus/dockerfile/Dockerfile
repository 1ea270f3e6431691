# syntax=docker/dockerfile:1
# # # The image
# # It holds one static program.
###BEGIN### # begins with line 1 of this file
FROM scratch
COPY queue /queue
ENTRYPOINT ["/queue"]
###END###
