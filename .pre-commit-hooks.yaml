# Each takes a whole folder, so that a changed module or chapter is checked in what includes it.
- id: dtdcheck-lint
  name: dtdcheck lint
  description: Finds mistakes in DTDs, ambiguous models among them.
  entry: scripts/git-hook lint
  language: script
  args: [.]
  pass_filenames: false
  files: (?i)(\.(dtd|mod|ent)|dtdcheck\.toml)$
- id: dtdcheck-validate
  name: dtdcheck validate
  description: Checks XML and SGML documents against their DTDs.
  entry: scripts/git-hook validate
  language: script
  args: [.]
  pass_filenames: false
  files: (?i)(\.(dtd|mod|ent|n?xml|dita|ditamap|bookmap|dbk|docbook|x?html?|sgml?)|dtdcheck\.toml)$
- id: dtdcheck-fix
  name: dtdcheck validate --fix
  description: Fixes the mistakes in documents that are certain, and reports the rest.
  entry: scripts/git-hook validate --fix
  language: script
  args: [.]
  pass_filenames: false
  files: (?i)(\.(dtd|mod|ent|n?xml|dita|ditamap|bookmap|dbk|docbook|x?html?|sgml?)|dtdcheck\.toml)$
