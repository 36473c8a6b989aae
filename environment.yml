name: facreloc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint requirements.lock
      # With jupyterlab, numpy, matplotlib and ipywidgets; [test] adds pytest and nbval.
      - --editable .[test]
