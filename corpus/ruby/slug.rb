# frozen_string_literal: true
# # # Slugs
# #
# #     slug("Hello, World") # => "hello-world"
###BEGIN###
def slug(title)
  title.downcase.gsub(/[^a-z0-9]+/, "-").delete_suffix("-")
end
###END###
