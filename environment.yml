name: facreloc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - jupyterlab>=4.2
  - numpy>=2.0
  - matplotlib>=3.10
  - ipywidgets>=8.1
  - nbval
  - pytest
  - pip
  - pip:
      # pip adds the other dependencies. It is not given requirements.lock, because it would then
      # replace each of conda's packages whose version differs from the locked one.
      - --editable .[test]
