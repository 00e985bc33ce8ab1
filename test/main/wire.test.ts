import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode, messageReader } from "../../src-main/wire.ts";

test("keeps typed arrays, views into larger ones, and the numbers that JSON lacks", () => {
  const value = {
    view: Float64Array.of(1, NaN, -Infinity, 4).subarray(1, 3),
    held: [Int32Array.of(-1, 7), Uint8Array.of(255), new Float64Array(0)],
    numbers: [NaN, Infinity, -Infinity, 0.1 + 0.2, 5e-324],
  };
  expect(decode(encode(value))).toStrictEqual(value);
});

test("gives a Buffer back as bytes with a buffer of their own", () => {
  const bytes = decode(Buffer.from(encode(Buffer.from("abc"))));
  expect(bytes).toStrictEqual(Uint8Array.of(97, 98, 99));
  expect(bytes.buffer.byteLength).toBe(3);
});

test("keeps any text as text, and a key named __proto__ as a key", () => {
  const value = JSON.parse('{"__proto__": {"max": 0.1}, "name": "\\u0000number NaN", "half": "\\ud800"}');
  const copy = decode(encode(value));
  expect(Object.entries(copy)).toEqual(Object.entries(value));
  expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
});

test("reads through a proxy, as Svelte's state is", () => {
  expect(decode(encode(new Proxy({ list: new Proxy([1], {}) }, {})))).toEqual({ list: [1] });
});

test.each([new Map(), new Date(), () => {}, 1n])("refuses %s rather than lose it", (value) => {
  expect(() => encode({ value })).toThrow("is not plain data");
});

test("refuses a message that is cut short, or whose arrays overlap", () => {
  const message = encode([Uint8Array.of(1), Uint8Array.of(2)]);
  expect(() => decode(message.subarray(0, -1))).toThrow("not whole");
  const overlapping = Buffer.from(Buffer.from(message).toString("latin1").replace("1 2", "0 2"), "latin1");
  expect(() => decode(overlapping)).toThrow("malformed");
});

test("a stream gives the same messages however it is cut", () => {
  const values = fc.array(fc.oneof(fc.jsonValue(), fc.float64Array()));
  const property = fc.property(values, fc.integer({ min: 1, max: 40 }), (sent, size) => {
    const stream = Buffer.concat(sent.map(encode));
    const received = [];
    const read = messageReader((value) => received.push(value));
    for (let at = 0; at < stream.length; at += size) read(stream.subarray(at, at + size));
    expect(received).toEqual(
      sent.map((value) => (ArrayBuffer.isView(value) ? value : JSON.parse(JSON.stringify(value)))),
    );
  });
  fc.assert(property, { seed: 1 });
});
