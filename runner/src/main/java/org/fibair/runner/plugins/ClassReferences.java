package org.fibair.runner.plugins;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * What a class file's constant pool refers to (Java Virtual Machine Specification, section 4.4).
 *
 * @param classes names with slashes, as in {@code java/lang/String}
 */
record ClassReferences(List<String> classes, List<Member> members) {
  private static final int MAGIC = 0xCAFEBABE;
  private static final int MAJOR_VERSION_OF_JAVA_0 = 44;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int INTERFACE_METHOD = 11;

  /** A field, method or constructor, with its descriptor such as {@code (I)D}. */
  record Member(String owner, String name, String descriptor) {}

  static ClassReferences read(String entry, InputStream content) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(content));
    if (in.readInt() != MAGIC) {
      throw new IOException(entry + " is no class file");
    }
    in.skipNBytes(2);
    int release = in.readUnsignedShort() - MAJOR_VERSION_OF_JAVA_0;
    if (release > Runtime.version().feature()) {
      // Its pool may hold entries unknown here, and the class loader will refuse it anyway.
      return new ClassReferences(List.of(), List.of());
    }
    int size = in.readUnsignedShort();
    int[] tags = new int[size];
    int[][] links = new int[size][];
    String[] texts = new String[size];
    for (int i = 1; i < size; i++) {
      tags[i] = in.readUnsignedByte();
      switch (tags[i]) {
        case 1 -> texts[i] = in.readUTF();
        case 7, 8, 16, 19, 20 -> links[i] = new int[] {in.readUnsignedShort()};
        case 3, 4, 9, 10, 11, 12, 17, 18 ->
            links[i] = new int[] {in.readUnsignedShort(), in.readUnsignedShort()};
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> {
          in.skipNBytes(8);
          i++; // A long or a double takes two slots.
        }
        default -> throw new IOException(entry + " is damaged");
      }
    }
    List<String> classes = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    try {
      for (int i = 1; i < size; i++) {
        if (tags[i] == CLASS) {
          classes.add(texts[links[i][0]]);
        } else if (tags[i] >= FIELD && tags[i] <= INTERFACE_METHOD) {
          int[] signature = links[links[i][1]];
          List<String> parts =
              List.of(texts[links[links[i][0]][0]], texts[signature[0]], texts[signature[1]]);
          members.add(new Member(parts.get(0), parts.get(1), parts.get(2)));
        }
      }
      return new ClassReferences(List.copyOf(classes), members);
    } catch (RuntimeException e) {
      throw new IOException(entry + " is damaged", e);
    }
  }
}
