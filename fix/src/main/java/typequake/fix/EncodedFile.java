package typequake.fix;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.model.FileChange;
import typequake.model.Texts;

/**
 * A file's text, with what it takes to save a changed text in the same form.
 *
 * @param text with its byte order mark
 */
public record EncodedFile(String text, Charset charset) {
  private static final String MARK = "\ufeff";

  /** Empty if saving its text would not give its bytes again, as with a Latin-1 letter. */
  public static Optional<EncodedFile> read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String content = Texts.decode(bytes);
    return Stream.of(
            new EncodedFile(content, UTF_8),
            new EncodedFile(MARK + content, UTF_8),
            new EncodedFile(MARK + content, UTF_16LE),
            new EncodedFile(MARK + content, UTF_16BE))
        .filter(form -> Arrays.equals(form.text.getBytes(form.charset), bytes))
        .findFirst();
  }

  /** A change of this file. Takes texts without a byte order mark. */
  FileChange change(String path, String before, String after) {
    String mark = text.startsWith(MARK) ? MARK : "";
    return new FileChange(path, mark + before, mark + after, charset.equals(UTF_8), null);
  }

  String content() {
    return text.startsWith(MARK) ? text.substring(1) : text;
  }
}
