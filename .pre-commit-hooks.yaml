# For https://pre-commit.com. xupvar-check has to be installed; doc/xupvar-check.md has the recipe.
- id: xupvar-check
  name: xupvar-check
  description: Finds scope mistakes in Tcl scripts.
  entry: xupvar-check --format gcc --scan
  language: system
  files: '\.(tcl|tm|test|tk|itcl|itk|xotcl|exp)$'
  require_serial: true
