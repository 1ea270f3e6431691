# # # The region
# #
# # Set it with `-var region=NAME`.
###BEGIN###
variable "region" {
  type    = string
  default = "north"
}
###END###
