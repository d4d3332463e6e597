package io.groupcast.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
    private static final InstanceReader READER = InstanceReader.defaults();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example-1.gic",
                "example-1.json",
                "example-1.csv",
                "pentagon.m",
                "pentagon.g6",
                "pentagon.d6",
                "pentagon.col"
            })
    void everySampleReadsTheSameHoweverItIsSaved(String name) {
        String expected = name.startsWith("example") ? Samples.EXAMPLE_1 : Samples.PENTAGON;
        String sample = Samples.text(name);
        List<String> typings = new ArrayList<>(List.of(
                sample,
                sample.strip(),
                "\n" + sample.replace("\n", "\n\n"),
                sample.replace("\n", " \t\n  "),
                sample + "\u001A"));
        if (!name.endsWith(".json")) {
            typings.add("My instance (second try)\n" + sample);
            typings.add("# Comment, with (1|2) in it\n" + sample);
            typings.add(sample.replace("\n", ",\n"));
            List.of(";", "\t", " ", " , ").forEach(separator -> typings.add(sample.replace(",", separator)));
        }
        for (String typing : typings) {
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                for (String mark : List.of("", "\uFEFF")) {
                    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                        byte[] bytes = (mark + typing.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
                        assertThat(Samples.spell(Samples.read(READER, bytes)))
                                .as("%s in %s", typing, charset)
                                .isEqualTo(expected);
                    }
                }
            }
        }
    }

    @Test
    void aCodePageIsReadAndOwnedUpTo() {
        List<String> warnings = new ArrayList<>();
        byte[] bytes = "(café|œuf)".getBytes(Charset.forName("windows-1252"));
        assertThat(Samples.spell(Samples.read(READER.withWarnings(warnings::add), bytes)))
                .isEqualTo("1(café|œuf)");
        assertThat(warnings).singleElement().asString().contains("Windows-1252");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            Example 1¶(1|2)          ==> 1:1: skipped 'Example 1' as a title
            (1|2-4) (2|1) (4|1)      ==> 1:4: read '2-4' as one packet's name
            (1|"2,3") (2|1) (3|1)    ==> 1:5: read '2,3' as one packet's name
            (1|'2') (2|1)            ==> 1:4: read ''2'' and '2' as two packets
            (1|2.0) (2|1)            ==> 1:4: read '2.0' and '2' as two packets
            (news|Maps) (maps|news)  ==> 1:7: read 'Maps' and 'maps' as two packets
            1,1,0¶0,1,0              ==> 1:1: no cell is * or 2
            ann,1,*¶Total,1,1        ==> 2:1: read 'Total' as a receiver
            {[1,2],[2]}              ==> 1:3: receiver 1 holds the packet that it wants
            p edge 2 2¶e 1 2         ==> 1:1: declares 2 edges, but the file lists 1
            """)
    void whatMayNotBeMeantIsOwnedUpTo(String text, String warning) {
        List<String> warnings = new ArrayList<>();
        READER.withWarnings(warnings::add).parse(text.replace('¶', '\n'));
        assertThat(warnings).singleElement().asString().startsWith("instance:" + warning);
    }

    @Test
    void mixedEncodingsAreNotGuessedAt() {
        byte[] bytes = "(café|1)\n(1|caf?)".getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;
        assertThatThrownBy(() -> Samples.read(READER, bytes))
                .hasMessage("in:2:7: not valid UTF-8; save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            504b0304140000                         ==> zip file
            4d41544c414220352e30204d41542d000149   ==> MATLAB file
            934e554d50590100                       ==> NumPy file
            8004950a000000                         ==> Python pickle
            1f8b0800                               ==> compressed file
            7f454c4602010100ff                     ==> file, not a text file; export it
            """)
    void aBinaryFileIsCalledSo(String hex, String kind) {
        assertThatThrownBy(() -> Samples.read(READER, HexFormat.of().parseHex(hex)))
                .hasMessageStartingWith("in:1:1: a binary " + kind)
                .hasMessageNotContaining("UTF-8");
    }

    @Test
    void filesThatCannotBeReadAreNamed(@TempDir Path folder) throws IOException {
        Path huge = folder.resolve("huge.gic");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength((256 << 20) + 1);
        }
        assertThatThrownBy(() -> READER.read(huge)).hasMessage(huge + ": larger than the limit of 256 MiB");
        assertThatThrownBy(() -> READER.read(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder + ": ");
        assertThatThrownBy(() -> READER.read(folder.resolve("x"))).hasMessageEndingWith("x: no such file or folder");
    }
}
