// Compares the next hops of real FRR routers with Flowpack's.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { DUMPS, eventually, Lab, loopback } from "./lab.mjs";

const isis = (router, area, type) => [
  "router isis core",
  `net 49.000${area}.0000.0000.000${router + 1}.00`,
  `is-type ${type}`,
  "lsp-gen-interval 1",
];
const ospf = (router) => ["router ospf", `ospf router-id ${loopback(router)}`];
const ownAddress = (area) => [
  "interface lo",
  "ip router isis core",
  "isis passive",
  `ip ospf area ${area}`,
];

function oneArea() {
  const DRAINED = 5;
  // Parallel links, unequal ends and a shared segment.
  const lab = new Lab(
    "flat",
    ["r1", "r2", "r3", "r4-has-a-long-hostname", "r5", "r6"],
    [
      { 0: 10, 1: 10 },
      { 0: 10, 1: 10 },
      { 1: 10, 2: 20 },
      { 2: 10, 3: 10 },
      { 3: 20, 4: 10 },
      { 0: 20, 2: 10, 4: 20 },
      { 5: 5, 0: 5 },
      { 5: 5, 3: 5 },
      { 1: 30, 3: 30 },
    ],
  );
  before(() =>
    lab.start(
      (router) => [
        ...isis(router, 1, "level-2-only"),
        ...(router === DRAINED ? ["set-overload-bit"] : []),
        ...ospf(router),
        ...(router === DRAINED ? ["max-metric router-lsa administrative"] : []),
        ...ownAddress(0),
      ],
      () => ["ip ospf area 0"],
    ),
  );
  after(() => lab.stop());

  for (const protocol of Object.keys(DUMPS)) {
    test(`${protocol}: next hops agree intact, with a link down, and with new weights`, async () => {
      const network = await lab.dump(protocol, [0], 22);
      const intact = await lab.ourNextHops(network);
      await lab.agree(protocol, intact);
      await lab.agreeWithout(3, protocol, network, intact);
      await lab.agree(protocol, intact);
      const demands = [`r2,${lab.routers[3]},12`, "r3,r2,9", "r5,r2,7"];
      await lab.agreeOnNewWeights(protocol, network, demands, intact);
    });
  }
}

// The backbone is r1, r2 and r3. Area 1 is a chain from r1 over r4 and r5 to r2, whose middle is
// longer than the way round. Area 2 has r3, r6 and r7.
function severalAreas() {
  const AREA_OF_CIRCUIT = [0, 0, 0, 1, 1, 1, 2, 2, 2];
  const AREA_OF_ROUTER = [1, 1, 2, 1, 1, 2, 2];
  const BORDERS = 3;
  const [IN_BOTH_LEVELS, SHORT_WAY_TO_R3, MIDDLE_OF_AREA] = [0, 1, 4];
  const lab = new Lab(
    "areas",
    ["r1", "r2", "r3", "r4", "r5", "r6", "r7"],
    [
      { 0: 5, 1: 5 },
      { 1: 5, 2: 5 },
      { 0: 90, 2: 90 },
      { 0: 10, 3: 10 },
      { 3: 40, 4: 40 },
      { 4: 10, 1: 10 },
      { 2: 10, 5: 10 },
      { 5: 10, 6: 10 },
      { 2: 20, 6: 20 },
    ],
  );
  before(() =>
    lab.start(
      (router) => [
        ...isis(router, AREA_OF_ROUTER[router], router < BORDERS ? "level-1-2" : "level-1"),
        "segment-routing on",
        `segment-routing prefix ${loopback(router)}/32 index ${router + 1}`,
        ...ospf(router),
        // One border router has its own address off the backbone.
        ...ownAddress(router < BORDERS && router !== 1 ? 0 : AREA_OF_ROUTER[router]),
      ],
      ({ circuit }) => [
        `ip ospf area ${AREA_OF_CIRCUIT[circuit]}`,
        `isis circuit-type ${circuit === IN_BOTH_LEVELS ? "level-1-2" : AREA_OF_CIRCUIT[circuit] ? "level-1" : "level-2-only"}`,
        "isis fast-reroute ti-lfa",
      ],
    ),
  );
  after(() => lab.stop());

  test("ospf: next hops agree intact, with an area split, and with new weights", async () => {
    const network = await lab.dump("ospf", [0, 2], 18);
    const intact = await lab.ourNextHops(network);
    await lab.agree("ospf", intact);
    for (const circuit of [MIDDLE_OF_AREA, SHORT_WAY_TO_R3]) {
      await lab.agreeWithout(circuit, "ospf", network, intact);
      await lab.agree("ospf", intact);
    }
    await lab.agreeOnNewWeights("ospf", network, ["r4,r7,9", "r5,r6,7"], intact);
  });

  test("ospf: one border router's dump asks for the other's", async () => {
    await eventually(async () => {
      lab.write("one.txt", [await lab.vtysh(0, DUMPS.ospf)]);
      const solving = lab.flowpack(
        "solve",
        "one.txt",
        "--all-pairs",
        "1",
        "--default-capacity",
        "9",
      );
      await assert.rejects(solving, /add the database of 192\.0\.2\.3/);
    });
  });

  // FRR does not carry the routes of level 1 into level 2, so other areas know only the border routers.
  const isKnownTo = (router, target) =>
    target < BORDERS || AREA_OF_ROUTER[router] === AREA_OF_ROUTER[target];

  test("isis: next hops agree in both levels, also with new weights", async () => {
    const network = await lab.dump("isis", [0, 2], 18);
    const intact = await lab.ourNextHops(network, isKnownTo);
    await lab.agree("isis", intact, isKnownTo);
    await lab.agreeWithout(SHORT_WAY_TO_R3, "isis", network, intact, isKnownTo);
    await lab.agree("isis", intact, isKnownTo);
    await lab.agreeOnNewWeights("isis", network, ["r1,r3,9", "r2,r3,7"], intact, isKnownTo);
  });

  test("isis: traffic leaves a router beside a failure on its backup from TI-LFA", async () => {
    const network = await lab.dump("isis", [0, 2], 18);
    for (const [router, target, next] of [
      [1, 2, 2],
      [5, 6, 6],
      [3, 1, 0],
    ]) {
      const [from, to] = [lab.routers[router], lab.routers[target]];
      lab.write("one.csv", ["source,target,demand", `${from},${to},1`]);
      lab.write("down.csv", ["group,source,target", `down,${from},${lab.routers[next]}`]);
      const failing = ["--routing", "ecmp", "--fast-reroute", "--groups", "down.csv"];
      const { links } = await lab.answer("failures", ...network, "one.csv", ...failing);
      const ours = links.filter((link) => link.source === from && link.worst_scenario);
      await eventually(async () => {
        const backups = await lab.vtysh(router, ["show isis route backup"]);
        const own = backups.split("\n").filter((line) => line.includes(`${loopback(target)}/32`));
        const theirs = own.map((line) => lab.routerAt(line.match(/10\.0\.\d+\.\d+/)[0]));
        assert.deepEqual(
          [...new Set(theirs)],
          ours.map((link) => link.target),
        );
        assert.notEqual(theirs.length, 0);
      });
    }
  });
}

// The routers mostly wait for their protocols, so both labs run at once.
describe("FRR", { concurrency: 2 }, () => {
  describe("one area", { concurrency: 1 }, oneArea);
  describe("several areas", { concurrency: 1 }, severalAreas);
});
