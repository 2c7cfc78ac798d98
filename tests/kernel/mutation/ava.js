// As much of ava as the kernel's tests use, so that the mutation runner can run them in its own process.
import assert from "node:assert/strict";

export const tests = [];

function like(actual, expected) {
  if (expected === null || typeof expected !== "object") return assert.equal(actual, expected);
  for (const [key, value] of Object.entries(expected)) like(actual?.[key], value);
}

function throws(work, { instanceOf = Error, message = /(?:)/ } = {}) {
  try {
    work();
  } catch (error) {
    assert(error instanceof instanceOf && message.test(error.message));
    return error;
  }
  assert.fail("nothing was thrown");
}

const ASSERTIONS = {
  is: assert.equal, not: assert.notEqual, deepEqual: assert.deepEqual, regex: assert.match, like, throws,
  true: (value) => assert.equal(value, true), false: (value) => assert.equal(value, false),
};

export default function test(title, body) {
  const run = () => {
    const teardowns = [];
    try {
      body({ ...ASSERTIONS, teardown: (teardown) => teardowns.push(teardown) });
    } finally {
      for (const teardown of teardowns) teardown();
    }
  };
  tests.push({ id: String(tests.length), title, run });
}
