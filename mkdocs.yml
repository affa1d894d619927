site_name: geomconf
site_description: Exact confidence regions for a straight line
theme:
  name: readthedocs
  highlightjs: false
exclude_docs: |
  scripts/
  __pycache__/
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Which method?: index.md
  - other-software.md
  - Methods:
      - trend.md
      - comparison.md
      - shelf-life.md
      - calibration.md
      - levelset.md
      - quantile.md
      - boundary.md
      - line.md
      - assumptions.md
  - Using it:
      - input.md
      - groups.md
      - geometry.md
      - libraries.md
      - paper.md
      - figures.md
      - gallery.md
      - tables.md
      - records.md
      - verifying.md
      - checker.md
      - coverage.md
  - Background:
      - exactness.md
      - design-exact-size.md
      - papers.md
      - performance.md
  - Reference:
      - api.md
      - commands.md
      - compatibility.md
      - contributing.md
