site_name: germkit
site_description: Exact local analysis of singularities, bifurcations and reversible dynamical systems

nav:
  - Start: index.md
  - Subjects:
      - Models: models.md
      - Ideals: ideals.md
      - Real singularities: singularities.md
      - Curves and surfaces: curves.md
      - Bifurcations: bifurcation.md
      - Polynomial ODEs: odes.md
      - Centres: centres.md
      - Real planar systems: real-systems.md
      - Planar and reversible maps: maps.md
  - Engines:
      - Backends: backends.md
      - Certificates: certificates.md
      - Decompositions: decompositions.md
      - Stopping: stopping.md
      - Comparisons: comparisons.md
      - Benchmarks: benchmarks.md
  - Input and output:
      - Formulas and limits: input.md
      - Numbers and fields: fields.md
      - Files: files.md
      - Stored results: formats.md
  - Architecture: architecture.md
  - API reference: api.md

markdown_extensions:
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          # Set by ci/lint, which builds the manual.
          paths: [!ENV GERMKIT_TREE]
          options:
            extensions: [ci/fence_examples.py]
            filters: ["!^_"]
            inherited_members: true
            show_root_heading: true
            show_source: false
            show_bases: false
            docstring_options:
              warn_missing_types: false
              warn_unknown_params: false
