// Starts real FRR routers, in network namespaces with no way out. It needs root, and Debian's frr
// and iproute2.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const FLOWPACK = fileURLToPath(new URL("../flowpack", import.meta.url));

export const DUMPS = {
  isis: ["show isis hostname", "show isis database detail"],
  ospf: ["show ip ospf database router", "show ip ospf database network"],
};

export const loopback = (router) => `192.0.2.${router + 1}`;

/** Tries until the routers have settled on what is expected. */
export async function eventually(check) {
  for (const end = Date.now() + 150_000; ; await sleep(2000)) {
    try {
      return await check();
    } catch (notYet) {
      if (Date.now() > end) throw notYet;
    }
  }
}

export class Lab {
  folder = mkdtempSync(join(tmpdir(), "flowpack-"));
  namespaces = [];
  daemons = [];

  /** Takes the hostnames, and for each circuit its routers with their metrics. */
  constructor(name, routers, circuits) {
    Object.assign(this, { name, routers, circuits });
    this.ports = circuits.flatMap((metrics, circuit) =>
      Object.entries(metrics).map(([router, metric]) => ({
        router: Number(router),
        circuit,
        metric,
        name: `eth${circuit}`,
        address: `10.0.${circuit}.${Number(router) + 1}`,
      })),
    );
  }

  async run(program, ...words) {
    return (await promisify(execFile)(program, words, { cwd: this.folder })).stdout;
  }

  namespace = (name) => `flowpack-${process.pid}-${this.name}-${name}`;
  ip = (name, line) => this.run("ip", "-n", this.namespace(name), ...line.split(" "));
  home = (router) => join(this.folder, `router${router}`);
  write = (file, lines) => writeFileSync(join(this.folder, file), lines.join("\n") + "\n");
  flowpack = (...words) => this.run(FLOWPACK, ...words);
  answer = async (...words) => JSON.parse(await this.flowpack(...words, "--json"));
  vtysh = (router, lines) =>
    this.run("vtysh", "--vty_socket", this.home(router), ...lines.flatMap((line) => ["-c", line]));

  /** Takes what gives a router its own lines, and what gives those of one of its ports. */
  async start(ofRouter, ofPort) {
    chmodSync(this.folder, 0o755);
    await this.wire();
    await Promise.all(
      this.routers.map(async (hostname, router) => {
        mkdirSync(this.home(router));
        this.write(`router${router}/start.conf`, [`hostname ${hostname}`]);
        await this.run("chown", "-R", "frr:frr", this.home(router));
        for (const daemon of ["zebra", "isisd", "ospfd"]) await this.startDaemon(router, daemon);
        const ports = this.ports.filter((port) => port.router === router);
        const lines = ports.flatMap((port) => [...this.usualLines(port), ...ofPort(port)]);
        await this.vtysh(router, ["configure terminal", ...ofRouter(router), ...lines]);
      }),
    );
    this.write("interfaces.csv", [
      "router,interface,address,speed",
      ...this.ports.map(
        (port) => `${this.routers[port.router]},${port.name},${port.address}/24,10G`,
      ),
    ]);
  }

  usualLines(port) {
    return [
      `interface ${port.name}`,
      "ip router isis core",
      `isis metric ${port.metric}`,
      "isis hello-interval 1",
      `ip ospf cost ${port.metric}`,
      "ip ospf hello-interval 1",
      "ip ospf dead-interval 8",
      ...(Object.keys(this.circuits[port.circuit]).length === 2
        ? ["isis network point-to-point", "ip ospf network point-to-point"]
        : []),
    ];
  }

  async wire() {
    for (const name of ["wires", ...this.routers.keys()]) {
      await this.run("ip", "netns", "add", this.namespace(name));
      this.namespaces.push(this.namespace(name));
    }
    for (const circuit of this.circuits.keys()) {
      await this.ip("wires", `link add br${circuit} up type bridge`);
    }
    for (const { router, circuit, name, address } of this.ports) {
      const wire = `w${circuit}r${router}`;
      await this.ip(
        "wires",
        `link add ${wire} type veth peer name ${name} netns ${this.namespace(router)}`,
      );
      await this.ip("wires", `link set ${wire} master br${circuit} up`);
      await this.ip(router, `address add ${address}/24 dev ${name}`);
      await this.ip(router, `link set ${name} up`);
    }
    for (const router of this.routers.keys()) {
      await this.ip(router, `address add ${loopback(router)}/32 dev lo`);
      await this.ip(router, "link set lo up");
    }
  }

  startDaemon(router, daemon) {
    const home = this.home(router);
    const file = (name) => join(home, name);
    const own = ["-f", file("start.conf"), "-i", file(`${daemon}.pid`), "-z", file("zebra.api")];
    const words = [`/usr/lib/frr/${daemon}`, "--vty_socket", home, "-P", "0", ...own];
    this.daemons.push(
      spawn("ip", ["netns", "exec", this.namespace(router), ...words], { stdio: "ignore" }),
    );
    return eventually(() =>
      this.run("vtysh", "--vty_socket", home, "-d", daemon, "-c", "show version"),
    );
  }

  async stop() {
    const running = this.daemons.filter((daemon) => daemon.exitCode === null && !daemon.signalCode);
    running.forEach((daemon) => daemon.kill("SIGKILL"));
    await Promise.all(running.map((daemon) => once(daemon, "exit")));
    for (const name of this.namespaces) await this.run("ip", "netns", "delete", name);
    rmSync(this.folder, { recursive: true });
  }

  setCircuit = (circuit, state) => this.ip("wires", `link set br${circuit} ${state}`);
  routerAt = (address) => this.routers[this.ports.find((port) => port.address === address).router];
  hostname = (id) => this.routers.find((name, router) => [name, loopback(router)].includes(id));

  /** Saves the databases of some routers in one file, once Flowpack reads this many links from them. */
  async dump(protocol, routers, links) {
    const network = [`${protocol}.txt`, "--interfaces", "interfaces.csv"];
    await eventually(async () => {
      this.write(
        network[0],
        await Promise.all(routers.map((router) => this.vtysh(router, DUMPS[protocol]))),
      );
      assert.match(await this.flowpack("info", ...network), new RegExp(`Links +${links} directed`));
    });
    return network;
  }

  /** Lists "router > next router, for target", once for each next hop that the routers have. */
  async theirNextHops(protocol, counts) {
    const lines = [];
    for (const [router, hostname] of this.routers.entries()) {
      const routes = JSON.parse(
        (await this.vtysh(router, [`show ip route ${protocol} json`])).trim() || "{}",
      );
      for (const [index, target] of this.routers.entries()) {
        const route = routes[`${loopback(index)}/32`] ?? routes["0.0.0.0/0"];
        const hops = index !== router && counts(router, index) ? (route?.[0].nexthops ?? []) : [];
        lines.push(...hops.map((hop) => `${hostname} > ${this.routerAt(hop.ip)}, for ${target}`));
      }
    }
    return lines.sort();
  }

  /** The same for Flowpack. If every router sends to a target, each next hop has some load. */
  async ourNextHops(input, counts = () => true) {
    const { links } = await this.answer("solve", ...input, "--all-pairs", "1");
    const lines = [];
    for (const [index, target] of this.routers.entries()) {
      const sources = this.routers.filter((_, router) => router !== index && counts(router, index));
      this.write("to-one.csv", [
        "source,target,demand",
        ...sources.map((one) => `${one},${target},1`),
      ]);
      const loads = (await this.answer("ecmp", ...input, "to-one.csv")).ecmp_loads;
      const used = links.filter(
        (link, e) => loads[e] > 0 && sources.includes(this.hostname(link.source)),
      );
      lines.push(
        ...used.map(
          (link) => `${this.hostname(link.source)} > ${this.hostname(link.target)}, for ${target}`,
        ),
      );
    }
    return lines.sort();
  }

  /** Takes which routers count for which targets. */
  agree(protocol, ours, counts = () => true) {
    return eventually(async () =>
      assert.deepEqual(await this.theirNextHops(protocol, counts), ours),
    );
  }

  /** Gives each router its part of new.conf: the commands, or the lines that undo them. */
  async configure(undo) {
    const parts = readFileSync(join(this.folder, "new.conf"), "utf8").split("! Router ").slice(1);
    assert.notEqual(parts.length, 0);
    for (const part of parts) {
      const [hostname, ...lines] = part.trim().split("\n");
      const own = lines.filter((line) => line.startsWith("! undo: ") === undo);
      const commands = own.map((line) => line.replace("! undo: ", ""));
      await this.vtysh(this.routers.indexOf(hostname), ["configure terminal", ...commands]);
    }
  }

  /** Tunes the weights for some demands, and sees that the routers then forward as Flowpack says, and as before once that is undone. */
  async agreeOnNewWeights(protocol, network, demands, intact, counts) {
    this.write("demands.csv", ["source,target,demand", ...demands]);
    const outputs = ["--tuned-network", "tuned.graphml", "--config", "new.conf"];
    await this.flowpack("igp", ...network, "demands.csv", ...outputs, "--config-for", "frr");
    const tuned = await this.ourNextHops(["tuned.graphml"], counts);
    assert.notDeepEqual(tuned, intact);
    await this.configure(false);
    await this.agree(protocol, tuned, counts);
    await this.configure(true);
    await this.agree(protocol, intact, counts);
  }

  /** The same for the failure of one circuit, which must have no parallel one. */
  async agreeWithout(circuit, protocol, network, intact, counts) {
    const ends = Object.keys(this.circuits[circuit]).map((router) => this.routers[router]);
    const without = await this.ourNextHops([...network, "--edit", `remove,${ends}`], counts);
    assert.notDeepEqual(without, intact);
    await this.setCircuit(circuit, "down");
    await this.agree(protocol, without, counts);
    await this.setCircuit(circuit, "up");
  }
}
