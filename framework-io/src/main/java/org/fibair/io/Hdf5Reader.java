package org.fibair.io;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fibair.api.InputException;

/**
 * Reads HDF5 with jHDF, above all as MATLAB's save -v7.3 writes it: a struct is a group, a complex
 * number a compound of real and imag, a cell a reference into the group #refs#, and the dimensions
 * stand in reverse order.
 */
final class Hdf5Reader {
  private static final List<List<String>> COMPLEX_MEMBERS =
      List.of(List.of("real", "imag"), List.of("r", "i"), List.of("re", "im"));

  private final Contents contents;
  private final boolean matlab;
  private final long fileBytes;
  private final Map<Long, Node> referenced = new HashMap<>();
  private int visited;

  private Hdf5Reader(Contents contents, boolean matlab) throws IOException {
    this.contents = contents;
    this.matlab = matlab;
    this.fileBytes = Files.size(contents.file);
  }

  static void read(Contents contents, boolean matlab) throws IOException {
    Hdf5Reader reader = new Hdf5Reader(contents, matlab);
    try (HdfFile file = new HdfFile(contents.file)) {
      if (file.getChildren().get("#refs#") instanceof Group references) {
        references.getChildren().values().stream()
            .filter(node -> !node.isLink())
            .forEach(node -> reader.referenced.put(node.getAddress(), node));
      }
      reader.addChildren("", file, 0);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw new InputException(
          contents.file
              + " is truncated, damaged or uses a part of HDF5 that cannot be read: "
              + FileProblems.reason(e)
              + ". Copy it again, or save it with -v7.",
          e);
    }
  }

  private void addChildren(String prefix, Group group, int depth) {
    for (Node child : group.getChildren().values()) {
      if (!child.getName().startsWith("#")) {
        add(prefix + child.getName(), child, depth + 1);
      }
    }
  }

  private void add(String name, Node node, int depth) {
    Limits.requireNesting(contents.place(name), depth);
    Limits.requireVariables(contents.file.toString(), ++visited);
    if (node.isLink()) {
      contents.skip(name, "a link"); // it could lead into any other file
    } else if (node.getAttribute("MATLAB_sparse") != null) {
      contents.skip(name, "sparse");
    } else if (node.getAttribute("MATLAB_object_decode") != null) {
      contents.skip(name, "object");
    } else if (node instanceof Group group) {
      addChildren(name + ".", group, depth);
    } else if (node instanceof DatasetBase dataset) {
      addDataset(name, dataset, depth);
    }
  }

  private void addDataset(String name, DatasetBase dataset, int depth) {
    Attribute matlabClass = dataset.getAttribute("MATLAB_class");
    if (matlabClass != null && "char".equals(matlabClass.getData())) {
      contents.skip(name, "text");
      return;
    }
    int count = elements(name, dataset);
    if (dataset.getAttribute("MATLAB_empty") != null || dataset.isEmpty()) {
      contents.skip(name, "empty");
      return;
    }
    DataType type = dataset.getDataType();
    if (type instanceof Reference) {
      addCells(name, dataset, count, depth);
    } else if (numberType(type).isPresent()) {
      addNumbers(name, dataset, List.of(part(dataset.getDataBuffer(), count, type, type, 0)));
    } else if (type instanceof CompoundDataType compound && isComplex(compound)) {
      ByteBuffer data = dataset.getDataBuffer();
      addNumbers(
          name,
          dataset,
          compound.getMembers().stream()
              .map(member -> part(data, count, type, member.getDataType(), member.getOffset()))
              .toList());
    } else {
      contents.skip(name, "not numbers");
    }
  }

  private int elements(String name, Dataset dataset) {
    String place = contents.place(name);
    int count =
        Limits.elements(place, Arrays.stream(dataset.getDimensions()).asLongStream().toArray());
    long bytes = (long) count * dataset.getDataType().getSize();
    if (bytes > Integer.MAX_VALUE) {
      throw Limits.exceeded(place, bytes + " bytes", Integer.MAX_VALUE);
    }
    if (bytes > fileBytes * Limits.DEFLATE_RATIO) {
      throw FileProblems.damaged(place, "it claims more bytes than the file holds");
    }
    Limits.requireMemory(place, bytes + (long) count * Double.BYTES);
    return count;
  }

  private void addCells(String name, Dataset dataset, int count, int depth) {
    Limits.requireVariables(contents.place(name), count);
    long[] addresses = (long[]) dataset.getDataFlat();
    contents.addElements(
        name,
        count,
        i -> {
          Node cell = referenced.get(addresses[i]);
          if (cell != null) {
            add(name + "{" + (i + 1) + "}", cell, depth + 1);
          }
        });
  }

  private void addNumbers(String name, Dataset dataset, List<double[]> parts) {
    int[] shape = dataset.getDimensions();
    double[] imaginary = parts.size() == 2 ? parts.get(1) : null;
    contents.add(
        matlab
            ? NumericArray.ofColumnMajor(
                name, NumericArray.reversed(shape), parts.get(0), imaginary)
            : new NumericArray(name, shape, parts.get(0), imaginary, null));
  }

  /** Decodes the bytes directly, since jHDF would make one Java array for each row. */
  private static double[] part(
      ByteBuffer data, int count, DataType element, DataType member, int offset) {
    NumberType number = numberType(member).orElseThrow();
    ByteBuffer bytes = data.slice().order(((OrderedDataType) member).getByteOrder());
    int stride = element.getSize();
    double[] values = new double[count];
    Arrays.setAll(values, i -> number.get(bytes, i * stride + offset));
    return values;
  }

  private static boolean isComplex(CompoundDataType type) {
    List<CompoundDataMember> members = type.getMembers();
    return COMPLEX_MEMBERS.contains(members.stream().map(CompoundDataMember::getName).toList())
        && members.stream().allMatch(member -> numberType(member.getDataType()).isPresent());
  }

  private static Optional<NumberType> numberType(DataType type) {
    if (type instanceof FixedPoint integer) {
      return NumberType.of(integer.isSigned() ? 'i' : 'u', type.getSize());
    }
    return type instanceof FloatingPoint ? NumberType.of('f', type.getSize()) : Optional.empty();
  }
}
