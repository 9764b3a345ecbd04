"""Follows a run, and prints each rung's mean squared bond length as JSON: bond_length.py HOST:PORT RUN_ID

It needs confluent-kafka, protobuf, and the modules that protoc makes from dielmc's .proto files.
The mean is a plain one over every snapshot, equilibration included. Of a run with copies it follows copy 0, whose
snapshot comes first among those of one rung and sequence. To follow all, keep a sequence for each rung and copy.
"""

import json
import sys
import zlib
from typing import Any, Iterator

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition
from google.protobuf.message import DecodeError

from dielmc.v1.progress_pb2 import RUN_STATUS_RUNNING
from dielmc.v1.stream_pb2 import Envelope


def envelopes(consumer: Consumer, topic: str) -> Iterator[Any]:
    """Yields a topic's envelopes with their chunks joined, and None each time it reaches the newest."""
    consumer.assign([TopicPartition(topic, 0, OFFSET_BEGINNING)])
    pieces = {}
    while True:
        record = consumer.poll()
        if record.error():
            if record.error().code() != KafkaError._PARTITION_EOF:
                raise KafkaException(record.error())
            yield None
            continue
        try:
            envelope = Envelope.FromString(record.value() or b"")
            if envelope.HasField("chunk"):
                chunk = envelope.chunk
                pieces[chunk.index] = chunk.data
                if chunk.index < chunk.count - 1:
                    continue
                whole = b"".join(data for index, data in sorted(pieces.items()) if index < chunk.count)
                envelope = Envelope.FromString(whole if zlib.crc32(whole) == chunk.crc32 else b"")
        except DecodeError:
            continue
        if envelope.format == 1:
            yield envelope


def main(broker: str, run: str) -> None:
    consumer = Consumer(
        {
            "bootstrap.servers": broker,
            "group.id": "unused",
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "auto.offset.reset": "earliest",
        }
    )
    manifest = next(each for each in envelopes(consumer, f"dielmc.{run}.manifest") if each).manifest
    if "architecture" in manifest.features:
        sys.exit("This script knows only linear chains.")
    bonds = [chain.first_body + i for chain in manifest.bodies.chains for i in range(chain.length - 1)]
    if not bonds:
        sys.exit("This run has no bonds.")
    rungs = [{"eta": eta, "bond2": 0.0, "snapshots": 0, "sequence": 0} for eta in manifest.eta]

    ended = False
    for envelope in envelopes(consumer, f"dielmc.{run}.snapshots"):
        if envelope is None:
            if ended:  # An end counts only as the last record: a resume adds more after it.
                break
        elif envelope.HasField("progress"):
            ended = envelope.progress.status != RUN_STATUS_RUNNING
        elif envelope.snapshot.sequence > rungs[envelope.snapshot.rung]["sequence"]:  # A resume repeats some.
            rung, at = rungs[envelope.snapshot.rung], envelope.snapshot.positions
            value = sum((at[3 * b + 3 + axis] - at[3 * b + axis]) ** 2 for b in bonds for axis in range(3)) / len(bonds)
            rung["sequence"] = envelope.snapshot.sequence
            rung["snapshots"] += 1
            rung["bond2"] += (value - rung["bond2"]) / rung["snapshots"]
    consumer.close()
    print(json.dumps(rungs))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
