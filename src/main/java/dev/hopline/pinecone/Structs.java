package dev.hopline.pinecone;

import com.google.protobuf.ListValue;
import com.google.protobuf.Struct;
import com.google.protobuf.Value;
import java.util.List;
import java.util.Map;

/** Converts maps, lists and scalars to protobuf structs. */
final class Structs {
  private Structs() {}

  static Struct of(Map<?, ?> fields) {
    Struct.Builder struct = Struct.newBuilder();
    fields.forEach((key, value) -> struct.putFields(key.toString(), valueOf(value)));
    return struct.build();
  }

  private static Value valueOf(Object value) {
    Value.Builder built = Value.newBuilder();
    if (value instanceof Map<?, ?> fields) {
      built.setStructValue(of(fields));
    } else if (value instanceof List<?> list) {
      built.setListValue(
          ListValue.newBuilder().addAllValues(list.stream().map(Structs::valueOf).toList()));
    } else if (value instanceof Number number) {
      built.setNumberValue(number.doubleValue() + 0.0);
    } else if (value instanceof Boolean flag) {
      built.setBoolValue(flag);
    } else {
      built.setStringValue(value.toString());
    }
    return built.build();
  }
}
