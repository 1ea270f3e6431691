defmodule Runs do
# # # Run lengths
# # A line can end in two spaces,  
# # which break it.
###BEGIN###
  def encode(items) do
    items |> Enum.chunk_by(& &1) |> Enum.map(&{hd(&1), length(&1)})
  end
###END###
end
