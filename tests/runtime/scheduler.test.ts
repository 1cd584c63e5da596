import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Refusal } from "../../src/core/refusal.js";
import { Lost } from "../../src/runtime/executor.js";
import { Cancelled } from "../../src/runtime/problem.js";
import { Account, Scheduler, SPARE_THREADS } from "../../src/runtime/scheduler.js";
import { ManualExecutor, settled, silentLog } from "../support/runtime.js";

let local: ManualExecutor;
let remote: ManualExecutor;
let scheduler: Scheduler;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  local = new ManualExecutor(2);
  remote = new ManualExecutor(0);
  scheduler = new Scheduler(local, silentLog, remote);
});
afterEach(() => {
  scheduler.close();
  vi.useRealTimers();
});

/** A request for blocks. Each result is the block's output or its error. */
function request(...inputs: string[]) {
  const account = new Account();
  const results = inputs.map((input) =>
    scheduler.submit(account, { name: "readTable", input, key: input }).catch((error) => error),
  );
  return { account, results };
}

it("gives one request the regular threads and no more", () => {
  request("a1", "a2", "a3");
  expect(local.started).toEqual(["a1", "a2"]);
});

it("starts a new request on a spare thread when no regular one comes free", () => {
  request("a1", "a2", "a3");
  request("b1", "b2");
  expect(local.started).toEqual(["a1", "a2"]);
  vi.advanceTimersByTime(100);
  expect(local.started).toEqual(["a1", "a2", "b1"]);
});

it("gives a free thread to the request that has had the least time", async () => {
  request("a1", "a2", "a3", "a4");
  vi.advanceTimersByTime(10_000);
  request("b1", "b2", "b3");
  await local.finish("a1");
  await local.finish("b1");
  expect([...local.running.keys()]).toEqual(["a2", "b2"]);
});

it("does not let newcomers pass a request that has waited longer than it has run", async () => {
  request("a1", "a2", "a3", "a4");
  vi.advanceTimersByTime(10);
  for (let index = 0; index < 5; index++) request(`early${index}`);
  await local.finish("a1");
  await local.finish("a2");
  vi.advanceTimersByTime(1000);
  request("late");
  for (let index = 0; index < 5; index++) await local.finish(`early${index}`);
  expect(local.started.filter((input) => ["a3", "late"].includes(input))[0]).toBe("a3");
});

it("keeps one thread for a long request amid many short ones", async () => {
  request("a1", "a2", "a3", "a4");
  vi.advanceTimersByTime(10_000);
  for (let index = 0; index < 20; index++) request(`short${index}`);
  await local.finish("a1");
  await local.finish("a2");
  expect([...local.running.keys()].filter((input) => input.startsWith("a"))).toEqual(["a3"]);
});

it("interrupts a long request when even the spare threads are taken, and redoes its task", async () => {
  const long = Array.from({ length: 2 + SPARE_THREADS }, (_, index) => request(`long${index}`));
  vi.advanceTimersByTime(10_000);
  request("short");
  await settled();
  const victim = `long${long.length - 1}`;
  expect(local.running.has("short")).toBe(true);
  expect(local.running.has(victim)).toBe(false);

  for (const input of [...local.running.keys()]) await local.finish(input);
  await local.finish(victim);
  expect(await long.at(-1)!.results[0]).toEqual({ of: victim });
});

it("computes a block once for two requests", async () => {
  const [first, second] = [request("same"), request("same")];
  await local.finish("same");
  expect(await first.results[0]).toBe(await second.results[0]);
  expect(local.started).toEqual(["same"]);
});

it("keeps a shared block running when only one of its requests is cancelled", async () => {
  const [first, second] = [request("same"), request("same")];
  scheduler.withdraw(first.account);
  await local.finish("same");
  expect(await first.results[0]).toBeInstanceOf(Cancelled);
  expect(await second.results[0]).toEqual({ of: "same" });
  expect(local.started).toEqual(["same"]);
});

it("stops the running blocks of a cancelled request and never starts the rest", async () => {
  scheduler.withdraw(request("a1", "a2", "a3").account);
  await settled();
  expect(local.running.size).toBe(0);
  expect(local.started).toEqual(["a1", "a2"]);
});

it("redoes a block that a request joins while it is being cancelled", async () => {
  scheduler.withdraw(request("same").account);
  const late = request("same");
  await settled();
  await local.finish("same");
  expect(await late.results[0]).toEqual({ of: "same" });
});

it("passes a failure to every request that shares the block", async () => {
  const requests = [request("same"), request("same")];
  const error = new Error("broken");
  await local.fail("same", error);
  for (const { results } of requests) expect(await results[0]).toBe(error);
});

it("computes a block here when the remote workers lose it", async () => {
  remote.capacity = 1;
  const { results } = request("a1", "a2", "a3");
  expect(remote.started).toEqual(["a3"]);
  remote.capacity = 0;
  await remote.fail("a3", new Cancelled());
  await local.finish("a1");
  await local.finish("a3");
  expect(await results[2]).toEqual({ of: "a3" });
});

it("tries a task again when its thread dies, but only once", async () => {
  const { results } = request("a");
  await local.fail("a", new Lost("out of memory"));
  await local.fail("a", new Lost("out of memory again"));
  expect(await results[0]).toMatchObject({ message: "out of memory again" });
});

it.each([new Error("out of memory"), new Cancelled()])(
  "computes here what fails twice remotely: %s",
  async (error) => {
    remote.capacity = 1;
    const { results } = request("a", "b", "c");
    await remote.fail("c", error);
    await remote.fail("c", error);
    await local.finish("a");
    await local.finish("c");
    expect(await results[2]).toEqual({ of: "c" });
    expect(remote.started).toEqual(["c", "c"]);
  },
);

it("takes a remote worker's refusal as final", async () => {
  remote.capacity = 1;
  const { results } = request("a", "b", "c");
  await remote.fail("c", new Refusal("bad", "field", "field is bad."));
  expect(await results[2]).toBeInstanceOf(Refusal);
});
