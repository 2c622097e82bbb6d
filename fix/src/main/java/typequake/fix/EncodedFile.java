package typequake.fix;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A file's text, with all that it takes to write a changed text in the same encoding. */
final class EncodedFile {
  private static final String MARK = "\ufeff";
  private static final String UNREADABLE = "\ufffd";

  private final Path file;
  private final Charset charset;
  private final String text;

  /** The bytes behind each U+FFFD of the text, such as a Latin-1 letter in a comment. */
  private final List<byte[]> unreadable = new ArrayList<>();

  EncodedFile(Path file) throws IOException {
    this.file = file;
    byte[] bytes = Files.readAllBytes(file);
    charset = opens(bytes, UTF_16LE) ? UTF_16LE : opens(bytes, UTF_16BE) ? UTF_16BE : UTF_8;
    text = decode(bytes);
  }

  /** With its byte order mark. */
  String text() {
    return text;
  }

  /** Gives a text the byte order mark that the file has. */
  String marked(String content) {
    return text.startsWith(MARK) ? MARK + content : content;
  }

  boolean isUtf8() {
    byte[] genuine = UNREADABLE.getBytes(UTF_8);
    return charset.equals(UTF_8) && unreadable.stream().allMatch(b -> Arrays.equals(b, genuine));
  }

  byte[] encode(String changed) throws IOException {
    String[] parts = changed.split(UNREADABLE, -1);
    if (parts.length != unreadable.size() + 1) {
      throw new IOException(file + ": a fix copies or drops bytes that are not " + charset);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int index = 0; index < parts.length; index++) {
      bytes.writeBytes(parts[index].getBytes(charset));
      bytes.writeBytes(index < unreadable.size() ? unreadable.get(index) : new byte[0]);
    }
    return bytes.toByteArray();
  }

  private String decode(byte[] bytes) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (in.hasRemaining()) {
      int from = out.position();
      CoderResult result = decoder.decode(in, out, true);
      for (int index = from; index < out.position(); index++) {
        if (out.get(index) == UNREADABLE.charAt(0)) {
          unreadable.add(UNREADABLE.getBytes(charset));
        }
      }
      if (result.isError()) {
        byte[] run = new byte[result.length()];
        in.get(run);
        unreadable.add(run);
        out.put(UNREADABLE);
      }
    }
    return out.flip().toString();
  }

  private static boolean opens(byte[] bytes, Charset charset) {
    return bytes.length >= 2 && Arrays.equals(bytes, 0, 2, MARK.getBytes(charset), 0, 2);
  }
}
