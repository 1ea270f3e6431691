#Requires -Version 7
# # # The largest files
# # Searches `C:\Users\`.
###BEGIN###
Get-ChildItem C:\Users -Recurse -File |
    Sort-Object Length -Descending | Select-Object -First 10
###END###
