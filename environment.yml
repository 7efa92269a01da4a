# For those who prefer conda: `make conda` goes from this file to the report.
# A test keeps it in step with pyproject.toml.
name: toppleone
channels: [conda-forge]
dependencies:
  - python>=3.11
  - pip
  - jinja2>=3.1
  - jsonschema>=4.18
  - matplotlib-base>=3.9
  - mpmath>=1.3
  - numpy>=2.1
  - openpyxl>=3.1
  - pandas>=2.2
  - pydantic>=2.9
  - pyyaml>=6
  - scipy>=1.15
  - tqdm>=4.66
  - pip:
      - pylatexenc>=2.10,<3
      - pypdfium2>=5
      - snakemake>=9.27
