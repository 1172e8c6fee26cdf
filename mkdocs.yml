# `make docs` builds this site in build/site. Any warning fails the build.
site_name: resdom
site_description: An exact solver for (σ,ρ)-domination in graphs
site_dir: build/site
use_directory_urls: false # so that the pages also work when opened from disk
strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
hooks:
  - tools/site_hooks.py

theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]
extra_css: [site.css]
markdown_extensions:
  - tables
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      # The anchors that Git hosts give to plain files.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }

nav:
  - Contents: README.md
  - Start:
      - start/install.md
      - start/first-steps.md
      - start/tutorial.md
  - What to do:
      - how-to/sites.md
      - how-to/csv.md
      - how-to/power-grid.md
      - how-to/proteins.md
      - how-to/conjecture.md
      - how-to/sequence.md
      - how-to/lights-out.md
      - how-to/codes.md
      - how-to/pace.md
      - how-to/width.md
  - Along the way:
      - how-to/recipes.md
      - how-to/proofs.md
      - how-to/files.md
      - how-to/hard-instances.md
      - how-to/cluster.md
      - how-to/notebooks.md
      - how-to/networkx.md
      - how-to/decompositions.md
      - how-to/generate.md
      - how-to/go.md
  - Concepts:
      - concepts/problem.md
      - concepts/questions.md
      - concepts/guarantees.md
      - concepts/hardness.md
      - concepts/glossary.md
  - Reference:
      - reference/python.md
      - reference/python-behaviour.md
      - reference/command.md
      - reference/output.md
      - reference/formats.md
      - reference/formats-tables.md
      - reference/formats-columns.md
      - reference/formats-nested.md
      - reference/formats-codes.md
      - reference/opb.md
      - reference/weights.md
      - reference/limits.md
      - reference/techniques.md
  - Evidence:
      - evidence/benchmark.md
      - evidence/instances.md
      - evidence/performance.md
      - evidence/results.md
  - Internals:
      - internals/architecture.md
      - internals/engines.md
      - internals/tables.md
      - internals/counting.md
      - internals/reductions.md
      - internals/codes.md
      - internals/proofs.md
      - internals/paper.md
  - Project:
      - CHANGELOG.md
      - CONTRIBUTING.md
