import { type Binding, MillraceError, messageOf, type ServiceOptions, type Token } from "@millrace/sdk";
import type { Container, ServiceIdentifier } from "inversify";
import { BUILT_IN_SERVICES, type BuiltInService, type ServiceSettings } from "./built-in-services.ts";

type Dispose = ServiceOptions<unknown>["dispose"];

const DISPOSING_METHODS = [Symbol.asyncDispose, Symbol.dispose, "dispose", "close", "end"];

/** The services of one job on one thread. */
export class Services {
  /** Each binding's container is a child of the one before, so a later binding hides an earlier one. */
  readonly #containers: Container[] = [];
  /** Each with the option `dispose` of its binding. */
  readonly #made = new Map<unknown, Dispose>();
  readonly #known = new Map<Token, unknown>();
  readonly #builtIn = new Map<BuiltInService, unknown>();
  readonly #settings: ServiceSettings;
  #hasModule = false;

  private constructor(settings: ServiceSettings) {
    this.#settings = settings;
  }

  /** Loads Inversify only if there is a binding: importing it takes longer than a small job does. */
  static async open(bindings: readonly Binding[], settings: ServiceSettings = {}): Promise<Services> {
    const services = new Services(settings);
    if (bindings.length === 0) return services;
    await import("reflect-metadata");
    const { Container } = await import("inversify");
    for (const binding of bindings) {
      const container = new Container({ defaultScope: "Singleton", parent: services.#containers.at(-1) });
      services.#containers.push(container);
      await services.#bind(container, binding);
    }
    return services;
  }

  /** Those of the built-in services that have been asked for. */
  get settingsForWorkers(): ServiceSettings {
    return Object.assign({}, ...[...this.#builtIn.keys()].map((service) => service.forWorkers(this.#settings)));
  }

  /** Whether disposing may run code of the user's. What a promise or a module's handlers would do cannot be seen. */
  get needDisposing(): boolean {
    return [...this.#made].some(
      ([service, dispose]) =>
        dispose || this.#hasModule || service instanceof Promise || disposingMethodOf(Object(service)),
    );
  }

  isBuiltIn(token: Token): boolean {
    return BUILT_IN_SERVICES.has(token) && !this.#isBound(token);
  }

  get<T>(token: Token<T>): T {
    const service = this.find(token);
    if (service !== undefined || this.#isBound(token)) return service as T;
    throw new MillraceError(
      "SERVICE_FAILED",
      `No service is bound to ${nameOf(token)}. Bind one with env.provide or env.load.`,
    );
  }

  find<T>(token: Token<T>): T | undefined {
    if (this.isBuiltIn(token)) return this.#findBuiltIn(BUILT_IN_SERVICES.get(token) as BuiltInService) as T;
    if (this.#known.has(token) || !this.#isBound(token)) return this.#known.get(token) as T | undefined;
    try {
      const service = this.#containers.at(-1)?.get(token as ServiceIdentifier<T>) ?? (this.#known.get(token) as T);
      if (!this.#made.has(service)) this.#made.set(service, undefined);
      this.#known.set(token, service);
      return service;
    } catch (cause) {
      throw failure(`The service ${nameOf(token)} could not be made`, cause);
    }
  }

  /** Disposes of every service, the last made first and the built-in ones last, even if one fails. */
  async dispose(): Promise<void> {
    const failures: unknown[] = [];
    const steps = [
      ...[...this.#made].reverse().map(
        ([service, dispose]) =>
          () =>
            disposeOf(service, dispose),
      ),
      ...this.#containers.toReversed().map((container) => () => container.unbindAllAsync()),
      ...[...this.#builtIn.values()].map((service) => () => disposeOf(service, undefined)),
    ];
    this.#builtIn.clear();
    this.#made.clear();
    for (const step of steps) await step().catch((error) => failures.push(error));
    if (failures.length > 0) throw failure("A service failed while it was disposed of", failures[0]);
  }

  #findBuiltIn(service: BuiltInService): unknown {
    if (!this.#builtIn.has(service)) this.#builtIn.set(service, service.make(this.#settings));
    return this.#builtIn.get(service);
  }

  #isBound(token: Token): boolean {
    return this.#containers.at(-1)?.isBound(token as ServiceIdentifier) === true;
  }

  async #bind(container: Container, binding: Binding): Promise<void> {
    if ("module" in binding) {
      this.#hasModule = true;
      await container.loadAsync(binding.module).catch((cause) => {
        throw failure("A module given to env.load failed", cause);
      });
      return;
    }
    container.bind(binding.token as ServiceIdentifier).toDynamicValue(() => {
      const service = binding.factory({ get: (token) => this.get(token) });
      this.#made.set(service, binding.dispose ?? this.#made.get(service));
      if (!(service instanceof Promise)) return service;
      // Inversify refuses to hand out a promise synchronously; as a service, the promise is for the user to await.
      this.#known.set(binding.token, service);
      return undefined;
    });
  }
}

function failure(what: string, cause: unknown): MillraceError {
  return new MillraceError("SERVICE_FAILED", `${what}: ${messageOf(cause)}`, { cause });
}

function nameOf(token: Token): string {
  return typeof token === "function" ? token.name : typeof token === "string" ? JSON.stringify(token) : String(token);
}

async function disposeOf(made: unknown, dispose: Dispose): Promise<void> {
  const [outcome] = await Promise.allSettled([made]);
  // A factory's promise that was rejected has been reported to whoever awaited it.
  if (outcome.status === "rejected") return;
  if (dispose) {
    await dispose(outcome.value);
    return;
  }
  const service = Object(outcome.value);
  // The standard streams outlive the job.
  if ("write" in service && (service === process.stdout || service === process.stderr)) return;
  const method = disposingMethodOf(service);
  if (method) await service[method]();
}

function disposingMethodOf(service: Record<PropertyKey, unknown>): PropertyKey | undefined {
  return DISPOSING_METHODS.find((name) => typeof service[name] === "function");
}
