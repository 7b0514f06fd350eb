# conda env create --file environment.yml, from the root of the repository
name: lotsizing
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
