# The criteria are on whole programs, so a hook checks what gilog.toml names and not the changed files alone.
- id: gilog
  name: gilog
  description: Audit the program, with a gilog that pre-commit builds
  language: rust
  entry: gilog check
  pass_filenames: false
  files: '\.(java|gi)$|(^|/)gilog[^/]*\.(toml|json)$'
- id: gilog-system
  name: gilog
  description: Audit the program, with the gilog on PATH
  language: system
  entry: gilog check
  pass_filenames: false
  files: '\.(java|gi)$|(^|/)gilog[^/]*\.(toml|json)$'
