package dev.hopline.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  private static final String FRENCH = "# Café\n\nLe “menu” d’été coûte 12 €.\n";

  private static ReadDocument read(byte[] bytes, String type) {
    return new DocumentReader().read("a.md", bytes, type);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Café",
    "windows-1252, I don’t think it’s late",
    "windows-1252, Die Größe der Tür ist 2 m² – schön.",
    "windows-1252, ¿Cuántos años tiene? Informação e ações.",
    "windows-1250, Zażółć gęślą jaźń i idź spać.",
    "x-MacRoman, Le café est fermé à Noël.",
    "IBM850, Le café est fermé. Schöne Grüße.",
    "windows-1251, Гавань наполняется водой два раза в день и пустеет к вечеру.",
    "Shift_JIS, 休暇の申請は上司に送ってください。",
    "Shift_JIS, The office is in 東京 now.",
    "EUC-JP, 休暇の申請は上司に送ってください。",
    "GBK, 请假申请应当提前三天发给经理。",
    "Big5, 請假申請應當提前三天發給經理。",
    "EUC-KR, 휴가 신청은 팀장에게 보내 주세요."
  })
  void aLegacyEncodingIsGuessedWithAWarningUnlessItIsNamed(String charset, String text) {
    byte[] bytes = text.getBytes(Charset.forName(charset));

    assertThat(read(bytes, null).markdown()).isEqualTo(text);
    assertThat(read(bytes, null).warnings()).singleElement().asString().contains("guessed");
    assertThat(read(bytes, "text/markdown; charset=" + charset))
        .isEqualTo(read(text.getBytes(UTF_8), null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void wideTextNeedsNoByteOrderMark(String charset) {
    for (String text : List.of(FRENCH, "# 休暇\n\n休暇の申請は上司に一度だけ送ってください。\n")) {
      assertThat(read(text.getBytes(Charset.forName(charset)), null).markdown()).isEqualTo(text);
    }
  }

  @Test
  void aWrongLabelDoesNotSpoilTheText() {
    assertThat(read(FRENCH.getBytes(UTF_8), "text/markdown; charset=iso-8859-1").markdown())
        .isEqualTo(FRENCH);
    assertThat(
            read(FRENCH.getBytes(Charset.forName("windows-1252")), "text/markdown; charset=utf-8")
                .markdown())
        .isEqualTo(FRENCH);
  }

  @Test
  void aPageMayNameItsOwnCharset() {
    byte[] page = "<meta charset='koi8-r'><p>да</p>".getBytes(Charset.forName("KOI8-R"));

    assertThat(read(page, "text/html").markdown()).isEqualTo("да");
    assertThat(read(page, "text/html").warnings()).isEmpty();
  }

  @Test
  void utf8ToWhichWindowsAddedALineIsReadWhole() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(FRENCH.getBytes(UTF_8));
    bytes.writeBytes("Fermé".getBytes(ISO_8859_1));

    assertThat(read(bytes.toByteArray(), null).markdown()).isEqualTo(FRENCH + "Fermé");
  }

  @Test
  void textThatWasEncodedTwiceOrThriceIsRepaired() {
    String text = FRENCH + "休暇 😀";
    String twice = new String(text.getBytes(UTF_8), ISO_8859_1);
    String thrice = new String(twice.getBytes(UTF_8), ISO_8859_1);

    assertThat(read(twice.getBytes(UTF_8), null).markdown()).isEqualTo(text);
    assertThat(read(thrice.getBytes(UTF_8), null).markdown()).isEqualTo(text);
    assertThat(read("Noël: itâ€™s a cafÃ©".getBytes(UTF_8), null).markdown())
        .isEqualTo("Noël: it’s a café");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "“AMANHÃ” e “CAFÉ”",
        "„Spaß“ in São Paulo",
        "“un café…” dit-il",
        "é shows as `Ã©`"
      })
  void correctTextThatLooksDamagedIsLeftAlone(String text) {
    assertThat(read(text.getBytes(UTF_8), null).markdown()).isEqualTo(text);
  }
}
