package org.atx.io.follow;

import java.time.Instant;

/**
 * What tells one file of a log from the others, even once it is renamed, copied or compressed.
 * Bytes are held as one char each.
 *
 * @param head its first bytes; empty if it had none
 * @param length how many bytes have been read
 * @param tail the last of those
 * @param key its device and inode, or empty. A new file may get those of a deleted one.
 * @param written when it had last been written as it was opened
 */
public record FileMark(String head, long length, String tail, String key, Instant written) {}
