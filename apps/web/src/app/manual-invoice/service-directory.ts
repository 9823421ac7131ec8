import { computed, inject, Injectable, signal } from '@angular/core';
import { looseIdentifier, type Service } from '@preprocessor/contracts';
import { firstDay } from '@preprocessor/pricing';
import { OpenBatch } from '../batch/open-batch';
import { Api } from '../core/api';

const MOST_MATCHES = 50;

const keysOf = ({ identifier, aliases }: Service) => [identifier, ...aliases].map(looseIdentifier);

/** A cache of service searches by typed text, since a supplier may have thousands of services. */
@Injectable()
export class ServiceDirectory {
  private readonly api = inject(Api);
  private readonly open = inject(OpenBatch);
  private readonly searches = new Map<string, Promise<void>>();
  private readonly answers = signal<ReadonlyMap<string, Service[]>>(new Map());

  private readonly seen = computed(
    () => new Map([...this.answers().values()].flat().map((it) => [it.identifier, it])),
  );

  /** Undefined until the server has answered, and null if it has no such service. */
  named(identifier: string): Service | null | undefined {
    const [exact, found] = [this.seen().get(identifier), this.answers().get(identifier)];
    if (exact || !found) return exact;

    // As on the server, an alias wins, and two loose matches are none.
    const key = looseIdentifier(identifier);
    const [only, another] = found.filter((service) => keysOf(service).includes(key));
    return (
      found.find(({ aliases }) => aliases.includes(identifier)) ?? (only && !another ? only : null)
    );
  }

  /** The services to offer, an exact match first. Until they arrive, those for less of the text. */
  offeredFor(text: string): Service[] {
    const [wanted, key] = [text.toLowerCase(), looseIdentifier(text)];
    const start = firstDay(this.open.loaded.value()?.period ?? '');
    const isExact = ({ identifier }: Service) => identifier.toLowerCase() === wanted;
    const fits = (service: Service) =>
      `${service.identifier}\n${service.name}`.toLowerCase().includes(wanted) ||
      (key !== '' && keysOf(service).some((own) => own.includes(key)));

    let known = text;
    while (known && !this.answers().has(known)) known = known.slice(0, -1);

    return (this.answers().get(known) ?? [])
      .filter(fits)
      .filter((service) => isExact(service) || (service.activeTo ?? start) >= start)
      .sort((a, b) => Number(isExact(b)) - Number(isExact(a)));
  }

  search(text: string): Promise<void> {
    const search = this.searches.get(text) ?? this.ask(text);
    this.searches.set(text, search);
    return search;
  }

  /** Set-up may have changed. Cached results are used until each search is repeated. */
  expire(): void {
    this.searches.clear();
  }

  private async ask(search: string): Promise<void> {
    const query = { ...this.open.serviceQuery(), search, limit: MOST_MATCHES };

    try {
      const { items } = await this.api.call('GET /services', { query });
      this.answers.update((answers) => {
        // The newest result goes last, so that its copy of a service replaces older ones.
        const others = [...answers].filter(([text]) => text !== search);
        return new Map([...others, [search, items]]);
      });
    } catch {
      // The server checks every service again when the invoice is sent.
      this.searches.delete(search);
    }
  }
}
