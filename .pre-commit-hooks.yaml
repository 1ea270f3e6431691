# Each hook reads the whole repository, since a change to one file can outdate another.
# pre-commit compiles codedown once for the first two. The others run the one on your PATH.
- id: codedown-lint
  name: codedown --lint
  description: Report comments and links that no longer match the code.
  entry: codedown --lint
  language: rust
  pass_filenames: false
  always_run: true
- id: codedown-refresh
  name: codedown --refresh
  description: Update the examples that Markdown includes from source.
  entry: codedown --refresh
  language: rust
  pass_filenames: false
  always_run: true
- id: codedown-lint-system
  name: codedown --lint
  description: Like codedown-lint, with an installed codedown.
  entry: codedown --lint
  language: system
  pass_filenames: false
  always_run: true
- id: codedown-refresh-system
  name: codedown --refresh
  description: Like codedown-refresh, with an installed codedown.
  entry: codedown --refresh
  language: system
  pass_filenames: false
  always_run: true
