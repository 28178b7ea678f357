import assert from "node:assert/strict";
import { test } from "node:test";
import { GrowingResult } from "../www/src/engine/growing-result.ts";

function snapshot(rest, positions = []) {
  const json = JSON.stringify({ finished: false, points: [], failures: [], moves: 0, ...rest });
  return { json, points: positions.map((position) => JSON.stringify({ position })) };
}

test("a scan's parts are new only when there is something new to draw", () => {
  const growing = new GrowingResult();
  const first = growing.add(snapshot({ moves: 10, seconds: 1 }, [[1]]));

  const busy = growing.add(snapshot({ moves: 20, seconds: 2 }));
  assert.equal(busy.scan, first.scan);
  assert.equal(busy.outcome.moves, 20);
  assert.equal(JSON.parse(busy.json).seconds, 2);

  const longer = growing.add(snapshot({ moves: 30, seconds: 3 }, [[0]]));
  assert.notEqual(longer.scan, busy.scan);
  assert.deepEqual(JSON.parse(longer.json).points, [{ position: [0] }, { position: [1] }]);

  const failures = [{ position: [2] }];
  const failed = growing.add(snapshot({ moves: 30, seconds: 3, failures }));
  assert.deepEqual(JSON.parse(failed.scan.rest).failures, failures);
});
