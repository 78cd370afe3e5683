import type {
  FileInfo,
  FileSection,
  ListedFile,
  PendingFile,
  ReservedFile,
  ReservingFileSystem,
  S3Options,
  UnfinishedFile,
} from "@millrace/sdk";
import { compose } from "./compose.ts";
import { Connection } from "./connection.ts";
import { download, versionOf } from "./download.ts";
import { S3Failure } from "./failures.ts";
import { copySource, locationOf } from "./location.ts";
import { PART_SIZES, type PartSizes } from "./parts.ts";
import { MOST_TASKS } from "./reserved/part-numbers.ts";
import { reserve } from "./reserved/reserve.ts";
import { type Ticket, writeAhead } from "./reserved/write-ahead.ts";
import { abortUpload } from "./upload.ts";

/** The objects of S3, or of a store that speaks its protocol. The SDK is loaded by the first request. */
export class S3FileSystem implements ReservingFileSystem {
  readonly #connection: Connection;
  readonly #sizes: PartSizes;
  readonly #sendsChecksums: boolean;

  constructor(options: S3Options, sizes = PART_SIZES) {
    this.#connection = new Connection(options);
    this.#sizes = sizes;
    this.#sendsChecksums = options.requestChecksumCalculation === "WHEN_SUPPORTED";
  }

  async stat(path: string): Promise<FileInfo | undefined> {
    const location = locationOf(path);
    if (location.Key === "") return undefined;
    const head = await unless(
      this.#connection.send(({ quick }) => quick.headObject(location)),
      ({ status }) => status === 404,
    );
    return head && { size: head.ContentLength ?? 0, version: versionOf(head.ETag) };
  }

  async list(directory: string): Promise<string[]> {
    return (await this.listWithInfo(directory)).map(({ path }) => path);
  }

  async listWithInfo(directory: string): Promise<ListedFile[]> {
    const { Bucket, Key: Prefix } = locationOf(directory);
    const files: ListedFile[] = [];
    let ContinuationToken: string | undefined;
    do {
      const page = await this.#connection.send(({ quick }) =>
        quick.listObjectsV2({ Bucket, Prefix, ContinuationToken }),
      );
      for (const { Key = "", Size = 0, ETag } of page.Contents ?? []) {
        files.push({ path: directory + Key.slice(Prefix.length), size: Size, version: versionOf(ETag) });
      }
      ContinuationToken = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (ContinuationToken);
    return files;
  }

  read(path: string, start: number, end: number): Promise<Uint8Array> {
    return download(this.#connection, path, start, Buffer.allocUnsafeSlow(end - start));
  }

  async readInto(target: Uint8Array, path: string, start: number, version: string): Promise<boolean> {
    const hasChanged = ({ isUnmetCondition, code, status }: S3Failure) =>
      isUnmetCondition || status === 416 || code === "NoSuchKey";
    return (await unless(download(this.#connection, path, start, target, version), hasChanged)) !== undefined;
  }

  async write(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    await (await this.compose(path, chunks)).publish();
  }

  compose(path: string, sections: AsyncIterable<FileSection>): Promise<PendingFile> {
    return compose(this.#connection, path, sections, this.#sizes);
  }

  async reserve(path: string, tasks: number): Promise<ReservedFile | undefined> {
    // Parts with checksums, and those in one of AWS's directory buckets, must be numbered without gaps.
    const allowsGaps = !this.#sendsChecksums && !locationOf(path).Bucket.endsWith("--x-s3");
    return allowsGaps && tasks <= MOST_TASKS ? reserve(this.#connection, path, tasks, this.#sizes) : undefined;
  }

  writeAhead(path: string, chunks: AsyncIterable<Uint8Array>, ticket: unknown, task: number): Promise<unknown> {
    return writeAhead(this.#connection, path, chunks, { ...(ticket as Ticket), task }, this.#sizes);
  }

  async rename(from: string, to: string): Promise<void> {
    const copying = this.#connection.send(({ patient }) =>
      patient.copyObject({ ...locationOf(to), CopySource: copySource(from) }),
    );
    // One request copies up to 5 GB.
    if (!(await unless(copying, ({ code }) => code === "InvalidRequest" || code === "EntityTooLarge"))) {
      const size = (await this.stat(from))?.size;
      if (size === undefined) throw new Error(`${from} is gone`);
      const whole = { file: { path: from, size }, start: 0, end: size };
      await (await compose(this.#connection, to, [whole], this.#sizes)).publish();
    }
    await this.remove(from);
  }

  async remove(path: string): Promise<void> {
    await this.#connection.send(({ quick }) => quick.deleteObject(locationOf(path)));
  }

  async listUnfinished(path: string): Promise<UnfinishedFile[]> {
    const { Bucket, Key: Prefix } = locationOf(path);
    const found: { Key: string; UploadId: string | undefined }[] = [];
    for (let after: object | undefined = {}; after; ) {
      const request: object = after;
      const page = await this.#connection.send(({ quick }) =>
        quick.listMultipartUploads({ Bucket, Prefix, ...request }),
      );
      for (const { Key = "", UploadId } of page.Uploads ?? []) {
        if (path.endsWith("/") ? Key.startsWith(Prefix) : Key === Prefix) found.push({ Key, UploadId });
      }
      after = page.IsTruncated ? { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker } : undefined;
    }
    return found.map((upload) => ({ discard: () => abortUpload(this.#connection, { Bucket, ...upload }) }));
  }

  close(): Promise<void> {
    return this.#connection.close();
  }
}

/** Gives `undefined` in place of a failure that is expected. */
async function unless<T>(request: Promise<T>, isExpected: (failure: S3Failure) => boolean): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof S3Failure && isExpected(error)) return undefined;
    throw error;
  }
}
