import type { PendingFile } from "@millrace/sdk";
import type { Connection } from "./connection.ts";
import { fetchRanges, versionOf } from "./download.ts";
import { S3Failure } from "./failures.ts";
import type { Location } from "./location.ts";
import type { PartBuffer } from "./part-buffer.ts";
import { type Part, type PartSizes, partsOf, type Sections } from "./parts.ts";
import { type Conditions, MARK, newObject, Upload } from "./upload.ts";

interface ObjectState {
  readonly mark?: string;
  readonly version?: string;
}

export function compose(
  connection: Connection,
  path: string,
  sections: Sections,
  sizes: PartSizes,
): Promise<PendingFile> {
  const spare: PartBuffer[] = [];
  return pendingObject(connection, new Upload(connection, newObject(path), spare), partsOf(sections, sizes, spare));
}

/** Uploads the parts, or else leaves nothing. An object of one short part waits in memory, for a single request. */
export async function pendingObject(
  connection: Connection,
  upload: Upload,
  parts: AsyncIterable<Part>,
  numberAfter = (last: number): number => last + 1,
): Promise<PendingFile> {
  const { object } = upload;
  let commit = (conditions: Conditions): Promise<unknown> => upload.complete(conditions);
  // The first failure is the one to report, and the driver looks for leftovers anyway.
  const giveUp = async (error: unknown): Promise<never> => {
    await upload.abort().catch(() => {});
    throw error;
  };
  try {
    for await (const part of parts) {
      const last = upload.parts.at(-1);
      if (!last && "sends" in part && part.isShort) {
        const Body = await fetchRanges(connection, part.sends);
        commit = (conditions) => connection.send(({ quick }) => quick.putObject({ ...object, ...conditions, Body }));
      } else await upload.add(part, numberAfter(last?.PartNumber ?? 0));
    }
    await upload.finishAdding();
  } catch (error) {
    await giveUp(error);
  }
  return {
    async publish(condition) {
      try {
        await commit(conditionsOf(condition));
        return true;
      } catch (error) {
        if (!(error instanceof S3Failure) || error.isSilence) return giveUp(error);
        // An attempt whose answer was lost may have succeeded.
        const now = await stateOf(connection, object);
        if (now?.mark === object.Metadata[MARK]) return true;
        // AWS answers the loser of a close race with 409 and drops its upload, and If-Match on nothing with 404.
        const isOvertaken = condition && now && now.version !== condition.version;
        if (!error.isUnmetCondition && !isOvertaken) return giveUp(error);
        await upload.abort();
        return false;
      }
    },
    discard: () => upload.abort(),
  };
}

function conditionsOf(condition: Parameters<PendingFile["publish"]>[0]): Conditions {
  if (!condition) return {};
  return condition.version === undefined ? { IfNoneMatch: "*" } : { IfMatch: condition.version };
}

/** Empty if there is no object, and nothing if the store does not tell. */
function stateOf(connection: Connection, { Bucket, Key }: Location): Promise<ObjectState | undefined> {
  return connection
    .send(({ quick }) => quick.headObject({ Bucket, Key }))
    .then(
      ({ Metadata, ETag }) => ({ mark: Metadata?.[MARK], version: versionOf(ETag) }),
      (error) => (error.status === 404 ? {} : undefined),
    );
}
