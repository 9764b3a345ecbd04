"""The chains' mean squared end-to-end distance: dielmc analyze end_to_end.py --run DIR --out OTHER_DIR"""
from dielmc import Frame


def measure(frame: Frame) -> dict[str, object]:
    spans = [frame.positions[chain][-1] - frame.positions[chain][0] for chain in frame.linear_chains]
    return {"end_to_end2": (sum(span @ span for span in spans) / len(spans), "u^2")} if spans else {}
