# For those who prefer conda; then `pip install --no-deps -e .`. A test keeps it in step with pyproject.toml.
name: toppleone
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - pip
  - jinja2>=3.1
  - jsonschema>=4.18
  - matplotlib>=3.9
  - mpmath>=1.3
  - numpy>=2.1
  - openpyxl>=3.1
  - pandas>=2.2
  - pydantic>=2.9
  - pyyaml>=6
  - scipy>=1.15
  - snakemake>=9.27
  - tqdm>=4.66
