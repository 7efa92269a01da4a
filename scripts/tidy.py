"""Remove what earlier runs wrote and the present inputs no longer give."""

from toppleone.pipeline.receipts import remove_leftovers
from toppleone.pipeline.stage import run_stage


def main() -> None:
    for message in remove_leftovers():
        print(message)


if __name__ == "__main__":
    run_stage(main)
