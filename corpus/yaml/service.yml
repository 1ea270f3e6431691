---
# # # The web service
# # ---
###BEGIN###
web:
  ports: ["8080:80"]
  command: >
    serve --root /srv
###END###
