import type { Connection } from "./connection.ts";
import { fetchRanges } from "./download.ts";
import { S3Failure } from "./failures.ts";
import { copySource, type Location, locationOf } from "./location.ts";
import type { PartBuffer } from "./part-buffer.ts";
import type { CopiedPart, Part, SentPart, StoredPart } from "./parts.ts";

const SENT_AT_ONCE = 3;
const COPIED_AT_ONCE = 16;

/** The metadata by which a writer knows its own object. */
export const MARK = "millrace-upload";

export type Conditions = { readonly IfNoneMatch?: string; readonly IfMatch?: string };
export type NewObject = Location & { readonly Metadata: Record<string, string> };
type Started = Location & { readonly UploadId: string | undefined };

export function newObject(path: string): NewObject {
  return { ...locationOf(path), Metadata: { [MARK]: crypto.randomUUID() } };
}

/** A multipart upload, which its first part starts. Nobody sees its object until it is completed. */
export class Upload {
  readonly object: NewObject;
  readonly parts: StoredPart[] = [];
  readonly #connection: Connection;
  readonly #spare: PartBuffer[];
  readonly #underWay = new Set<Promise<void>>();
  #id: string | undefined;
  #failure: { readonly error: unknown } | undefined;

  /** `spare` gets each part's buffer once that is sent. With an `id`, it adds to an upload that another has started. */
  constructor(connection: Connection, object: NewObject, spare: PartBuffer[], id?: string) {
    this.#connection = connection;
    this.object = object;
    this.#spare = spare;
    this.#id = id;
  }

  /** Gives its id. */
  async start(): Promise<string> {
    this.#id ??= (await this.#connection.send(({ quick }) => quick.createMultipartUpload(this.object))).UploadId;
    return this.#id as string;
  }

  /** Resolves as soon as there is room for another part. Those that are stored already have their own numbers. */
  async add(part: Part, PartNumber: number): Promise<void> {
    if ("stored" in part) return void this.parts.push(...part.stored);
    await this.start();
    const at = this.parts.push({ PartNumber }) - 1;
    const adding: Promise<void> = this.#send(part, { ...this.#started, PartNumber })
      .then((ETag) => {
        this.parts[at] = { PartNumber, ETag };
      })
      .catch((error) => {
        this.#failure ??= { error };
      })
      .finally(() => this.#underWay.delete(adding));
    this.#underWay.add(adding);
    await this.#untilFewerThan("copies" in part ? COPIED_AT_ONCE : SENT_AT_ONCE);
  }

  finishAdding(): Promise<void> {
    return this.#untilFewerThan(1);
  }

  /** Waits for the parts that are under way, however they fare. */
  async untilQuiet(): Promise<void> {
    await Promise.all(this.#underWay);
  }

  async complete(conditions: Conditions): Promise<void> {
    const request = { ...this.#started, ...conditions, MultipartUpload: { Parts: this.parts } };
    await this.#connection.send(({ patient }) => patient.completeMultipartUpload(request));
    this.#id = undefined;
  }

  /** It does nothing once the upload has ended. */
  async abort(): Promise<void> {
    // A part that arrives after the upload is aborted would stay in the store.
    await this.untilQuiet();
    if (this.#id !== undefined) await abortUpload(this.#connection, this.#started);
    this.#id = undefined;
  }

  get #started(): Started {
    return { Bucket: this.object.Bucket, Key: this.object.Key, UploadId: this.#id };
  }

  async #send(part: SentPart | CopiedPart, place: Started & { PartNumber: number }): Promise<string | undefined> {
    if ("sends" in part) {
      const Body = await fetchRanges(this.#connection, part.sends);
      const { ETag } = await this.#connection.send(({ quick }) => quick.uploadPart({ ...place, Body }));
      this.#spare.push(part.sends);
      return ETag;
    }
    const { file, start, end } = part.copies;
    const CopySourceRange = end - start === file.size ? undefined : `bytes=${start}-${end - 1}`;
    const request = { ...place, CopySource: copySource(file.path), CopySourceRange };
    return (await this.#connection.send(({ patient }) => patient.uploadPartCopy(request))).CopyPartResult?.ETag;
  }

  async #untilFewerThan(count: number): Promise<void> {
    while (this.#underWay.size >= count) await Promise.race(this.#underWay);
    if (this.#failure) throw this.#failure.error;
  }
}

export async function abortUpload(connection: Connection, upload: Started): Promise<void> {
  try {
    await connection.send(({ quick }) => quick.abortMultipartUpload(upload));
  } catch (error) {
    if (!(error instanceof S3Failure && error.status === 404)) throw error;
  }
}
