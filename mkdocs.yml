# The manual as a site: `mkdocs serve` shows it, and `mkdocs build` writes it to site/.
site_name: Ductilis
site_description: Strength and ductility of concrete members, from mechanics
use_directory_urls: false

# Any warning fails the build, and these make a broken link or a forgotten page a warning.
strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

exclude_docs: |
  *.py
  __pycache__/

hooks:
  - docs/site/repository_files.py
  - docs/site/equations.py
watch: [README.md, examples, src]

theme:
  name: material
  font: false # the reader's own fonts, so that nothing comes from another host
  palette:
    primary: blue grey
    accent: blue
  features:
    - navigation.footer
    - navigation.sections
    - search.highlight
extra_css: [site/manual.css]

plugins:
  - search:
      separator: '[\s\-.,:()/`"]+'
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            heading_level: 3
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            docstring_section_style: list
            docstring_options: { returns_multiple_items: false, warn_missing_types: false }
            extensions: [docs/site/public_types.py]

markdown_extensions:
  - tables
  - toc:
      permalink: true
      # The anchors that git hosts make, so that one link serves both.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
  - pymdownx.betterem # asterisks as a git host reads them
  - pymdownx.highlight
  - pymdownx.superfences:
      custom_fences:
        - name: math
          class: arithmatex
          format: !!python/object/apply:pymdownx.arithmatex.arithmatex_fenced_format
            kwds: { mode: generic }

nav:
  - Home: index.md
  - Start:
      - A first result: first-result.md
      - Try it on a page: app.md
  - Worked tasks:
      - Design a confined beam: tasks/design-a-beam.md
      - The same, in a notebook: repository/examples/tasks/beam.ipynb.md
      - Check against a published test: tasks/check-a-test.md
      - Make a calibration table: tasks/make-a-table.md
  - Describe a member:
      - Files and units: files.md
      - Sizes and grades: sizes-and-grades.md
      - Sections: sections.md
      - Biaxial bending and prestress: biaxial-and-prestress.md
      - Choose a law: laws.md
  - Read the result:
      - Summaries, plots and reports: reports.md
      - Warnings: warnings.md
      - Curvature, overstrength, damage: capacity-design.md
      - Design codes: codes.md
  - Put it to work:
      - Design confinement: design.md
      - Analyse many members: batch.md
      - Calibrate: calibration.md
      - Score your tests: verification.md
      - Export to other programs: exports.md
  - Decide how far to trust it:
      - Validation:
          - How far to trust a result: validation.md
          - Design values: validation/design-values.md
          - Member by member: validation/members.md
          - Methods, formulas and laws: validation/comparisons.md
          - Misses and trends: validation/errors.md
          - The tests and the fit: validation/data.md
      - Theory:
          - The idea: theory.md
          - Sliding: theory/sliding.md
          - Confined concrete: theory/confinement.md
          - Stress blocks: theory/blocks.md
          - Bars in cracked concrete: theory/bars.md
          - The hinge: theory/hinge.md
          - Members: theory/members.md
          - Shear: theory/shear.md
          - What was fitted: theory/fitted.md
      - Hao's and Chen's laws: laws-hao-chen.md
      - Moran's law: laws-moran.md
      - Shrinkage in a tube: shrinkage.md
  - Look up:
      - Keys: keys.md
      - Python API: api.md
      - Speed: speed.md
      - Upgrading: upgrading.md
      - Architecture: architecture.md
