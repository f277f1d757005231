// Starts real FRR routers, in network namespaces with no way out, and compares their next hops
// with Flowpack's. It needs root, and Debian's frr and iproute2.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const ROUTERS = ["r1", "r2", "r3", "r4-has-a-long-hostname", "r5", "r6"];
const DRAINED = 5;

// Each circuit's routers, with their metrics: parallel links, unequal ends and a shared segment.
const CIRCUITS = [
  { 0: 10, 1: 10 },
  { 0: 10, 1: 10 },
  { 1: 10, 2: 20 },
  { 2: 10, 3: 10 },
  { 3: 20, 4: 10 },
  { 0: 20, 2: 10, 4: 20 },
  { 5: 5, 0: 5 },
  { 5: 5, 3: 5 },
  { 1: 30, 3: 30 },
];
const ports = CIRCUITS.flatMap((metrics, circuit) =>
  Object.entries(metrics).map(([router, metric]) => ({
    router: Number(router),
    circuit,
    metric,
    name: `eth${circuit}`,
    address: `10.0.${circuit}.${Number(router) + 1}`,
  })),
);
const DUMPS = {
  isis: ["show isis hostname", "show isis database detail"],
  ospf: ["show ip ospf database router", "show ip ospf database network"],
};

const flowpack = fileURLToPath(new URL("../flowpack", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "flowpack-"));
const namespaces = [];
const daemons = [];

const run = (program, ...words) =>
  execFileSync(program, words, { cwd: folder, encoding: "utf8", stdio: "pipe" });
const namespace = (name) => `flowpack-${process.pid}-${name}`;
const ip = (name, line) => run("ip", "-n", namespace(name), ...line.split(" "));
const home = (router) => join(folder, `router${router}`);
const loopback = (router) => `192.0.2.${router + 1}`;
const write = (file, lines) => writeFileSync(join(folder, file), lines.join("\n") + "\n");
const vtysh = (router, lines) =>
  run("vtysh", "--vty_socket", home(router), ...lines.flatMap((line) => ["-c", line]));

/** Tries until the routers have settled on what is expected. */
async function eventually(check) {
  for (const end = Date.now() + 150_000; ; await sleep(2000)) {
    try {
      return check();
    } catch (notYet) {
      if (Date.now() > end) throw notYet;
    }
  }
}

function configuration(router) {
  return [
    "router isis core",
    `net 49.0001.0000.0000.000${router + 1}.00`,
    "is-type level-2-only",
    "lsp-gen-interval 1",
    ...(router === DRAINED ? ["set-overload-bit"] : []),
    "router ospf",
    `ospf router-id ${loopback(router)}`,
    ...(router === DRAINED ? ["max-metric router-lsa administrative"] : []),
    ...["interface lo", "ip router isis core", "isis passive", "ip ospf area 0"],
    ...ports
      .filter((port) => port.router === router)
      .flatMap((port) => [
        `interface ${port.name}`,
        "ip router isis core",
        `isis metric ${port.metric}`,
        "isis hello-interval 1",
        "ip ospf area 0",
        `ip ospf cost ${port.metric}`,
        "ip ospf hello-interval 1",
        "ip ospf dead-interval 8",
        ...(Object.keys(CIRCUITS[port.circuit]).length === 2
          ? ["isis network point-to-point", "ip ospf network point-to-point"]
          : []),
      ]),
  ];
}

function wire() {
  for (const name of ["wires", ...ROUTERS.keys()]) {
    run("ip", "netns", "add", namespace(name));
    namespaces.push(namespace(name));
  }
  CIRCUITS.forEach((_, circuit) => ip("wires", `link add br${circuit} up type bridge`));
  for (const { router, circuit, name, address } of ports) {
    const wire = `w${circuit}r${router}`;
    ip("wires", `link add ${wire} type veth peer name ${name} netns ${namespace(router)}`);
    ip("wires", `link set ${wire} master br${circuit} up`);
    ip(router, `address add ${address}/24 dev ${name}`);
    ip(router, `link set ${name} up`);
  }
  for (const router of ROUTERS.keys()) {
    ip(router, `address add ${loopback(router)}/32 dev lo`);
    ip(router, "link set lo up");
  }
}

function start(router, daemon) {
  const file = (name) => join(home(router), name);
  const own = ["-f", file("start.conf"), "-i", file(`${daemon}.pid`), "-z", file("zebra.api")];
  const words = [`/usr/lib/frr/${daemon}`, "--vty_socket", home(router), "-P", "0", ...own];
  daemons.push(spawn("ip", ["netns", "exec", namespace(router), ...words], { stdio: "ignore" }));
  return eventually(() =>
    run("vtysh", "--vty_socket", home(router), "-d", daemon, "-c", "show version"),
  );
}

before(async () => {
  chmodSync(folder, 0o755);
  wire();
  await Promise.all(
    ROUTERS.map(async (hostname, router) => {
      mkdirSync(home(router));
      write(`router${router}/start.conf`, [`hostname ${hostname}`]);
      run("chown", "-R", "frr:frr", home(router));
      for (const daemon of ["zebra", "isisd", "ospfd"]) await start(router, daemon);
      vtysh(router, ["configure terminal", ...configuration(router)]);
    }),
  );
  write("interfaces.csv", [
    "router,interface,address,speed",
    ...ports.map((port) => `${ROUTERS[port.router]},${port.name},${port.address}/24,10G`),
  ]);
});

after(async () => {
  const running = daemons.filter((daemon) => daemon.exitCode === null && !daemon.signalCode);
  running.forEach((daemon) => daemon.kill("SIGKILL"));
  await Promise.all(running.map((daemon) => once(daemon, "exit")));
  namespaces.forEach((name) => run("ip", "netns", "delete", name));
  rmSync(folder, { recursive: true });
});

/** Lists "router > next router, for target", once for each next hop that the routers have. */
function theirNextHops(protocol) {
  return ROUTERS.flatMap((hostname, router) => {
    const routes = JSON.parse(vtysh(router, [`show ip route ${protocol} json`]));
    return ROUTERS.flatMap((target, index) =>
      index === router
        ? []
        : routes[`${loopback(index)}/32`][0].nexthops.map((hop) => {
            const next = ports.find((port) => port.address === hop.ip).router;
            return `${hostname} > ${ROUTERS[next]}, for ${target}`;
          }),
    );
  }).sort();
}

/** The same for Flowpack. If every router sends to a target, each next hop has some load. */
function ourNextHops(...input) {
  const answer = (...words) => JSON.parse(run(flowpack, ...words, "--json"));
  const hostname = (id) => ROUTERS.find((name, router) => [name, loopback(router)].includes(id));
  const { links } = answer("solve", ...input, "--all-pairs", "1");
  return ROUTERS.flatMap((target) => {
    const others = ROUTERS.filter((source) => source !== target);
    write("to-one.csv", ["source,target,demand", ...others.map((one) => `${one},${target},1`)]);
    const loads = answer("ecmp", ...input, "to-one.csv").ecmp_loads;
    return links
      .filter((_, index) => loads[index] > 0)
      .map((link) => `${hostname(link.source)} > ${hostname(link.target)}, for ${target}`);
  }).sort();
}

const agree = (protocol, ours) => eventually(() => assert.deepEqual(theirNextHops(protocol), ours));

/** Gives each router its part of a configuration: the commands, or the lines that undo them. */
function configure(undo) {
  const parts = readFileSync(join(folder, "new.conf"), "utf8").split("! Router ").slice(1);
  assert.notEqual(parts.length, 0);
  for (const part of parts) {
    const [hostname, ...lines] = part.trim().split("\n");
    const own = lines.filter((line) => line.startsWith("! undo: ") === undo);
    const commands = own.map((line) => line.replace("! undo: ", ""));
    vtysh(ROUTERS.indexOf(hostname), ["configure terminal", ...commands]);
  }
}

for (const [protocol, commands] of Object.entries(DUMPS)) {
  test(`${protocol}: next hops agree intact, with a link down, and with new weights`, async () => {
    const network = [`${protocol}.txt`, "--interfaces", "interfaces.csv"];
    await eventually(() => {
      write(network[0], [vtysh(0, commands)]);
      assert.match(run(flowpack, "info", ...network), /Links +22 directed/);
    });
    const intact = ourNextHops(...network);
    await agree(protocol, intact);

    const withoutOne = ourNextHops(...network, "--edit", `remove,${ROUTERS[2]},${ROUTERS[3]}`);
    assert.notDeepEqual(withoutOne, intact);
    ip("wires", "link set br3 down");
    await agree(protocol, withoutOne);
    ip("wires", "link set br3 up");
    await agree(protocol, intact);

    write("demands.csv", ["source,target,demand", `r2,${ROUTERS[3]},12`, "r3,r2,9", "r5,r2,7"]);
    const outputs = ["--tuned-network", "tuned.graphml", "--config", "new.conf"];
    run(flowpack, "igp", ...network, "demands.csv", ...outputs, "--config-for", "frr");
    const tuned = ourNextHops("tuned.graphml");
    assert.notDeepEqual(tuned, intact);
    configure(false);
    await agree(protocol, tuned);
    configure(true);
    await agree(protocol, intact);
  });
}
