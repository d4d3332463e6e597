package io.groupcast.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.groupcast.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Instances as other programs write them. In the tables, {@code ¶} is a line end. */
class OtherToolsTest {
    private final List<String> warnings = new ArrayList<>();
    private final InstanceReader reader = InstanceReader.defaults().withWarnings(warnings::add);

    private static String spell(InstanceReader reader, String row) {
        return Samples.spell(reader.parse(row.replace('¶', '\n')));
    }

    /** Written by nauty, SciPy, networkx, Graphviz, NumPy, Octave and pandas. */
    @ParameterizedTest
    @ValueSource(strings = {"s6", "mtx", "gml", "graphml", "dot", "edges", "numpy.txt", "octave.txt", "pandas.txt"})
    void thePentagonFromItsRealWriters(String extension) {
        String sample = Samples.text("pentagon." + extension);
        for (String typing : List.of(sample, "My instance (second try)\n" + sample, sample.replace("\n", " \n\n"))) {
            assertThat(spell(reader, typing)).as(typing).isEqualTo(Samples.PENTAGON);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            (1), (2|3), (3|2)                                   ==> 1(1|) 2(2|3) 3(3|2)
            [[1, 2, 0], [0, 1, 2]]                              ==> 1(1|2) 2(2|3)
            [[1. 2.¶  0.]¶ [0. 1.¶  2.]]                        ==> 1(1|2) 2(2|3)
            array([[1, 2, 0],¶  [0, 1, 2]], dtype=int8)         ==> 1(1|2) 2(2|3)
            [[np.int64(1), '*', 0], [0, 1, "*"]]                ==> 1(1|2) 2(2|3)
            Out[3]= {{1, x, 0},¶ {0, 1, x}}                     ==> 1(1|2) 2(2|3)
            matrix(GF(3), [[1, 2, 0], [0, 1, 2]])               ==> 1(1|2) 2(2|3)
            [1 2 0]¶[0 1 2]                                     ==> 1(1|2) 2(2|3)
            % two¶A = [1 2 ...¶ 0; % first¶ 0, 1, 2];           ==> 1(1|2) 2(2|3)
            1 2 0;¶0 1 2;                                       ==> 1(1|2) 2(2|3)
            1,2,0;0,1,2                                         ==> 1(1|2) 2(2|3)
            A =¶Columns 1 and 2:¶1 2¶0 1¶Column 3:¶0¶2          ==> 1(1|2) 2(2|3)
            `     [,1] [,2] [,3]¶[1,] 1 2 0¶[2,] 0 1 2`         ==> 1(1|2) 2(2|3)
            `   0  1  2¶0  1  2  0¶1  0  1  2`                  ==> 0(0|1) 1(1|2)
            ,0,1,2¶0,1,2,0¶1,0,1,2                              ==> 0(0|1) 1(1|2)
            1 x 0¶x 0 1                                         ==> 1(1|2) 2(3|1)
            id,x,y¶x,1,x¶y,x,1                                  ==> x(x|y) y(y|x)
            a,b,receiver¶1,*,north¶,1,south                     ==> north(a|b) south(b|)
            A = {¶[2 3]¶1¶[]¶}                                  ==> 1(1|2,3) 2(2|1) 3(3|)
            p tw 3 1¶1 2                                        ==> 1(1|2) 2(2|1) 3(3|)
            :B                                                  ==> 1(1|) 2(2|) 3(3|)
            %%MatrixMarket matrix array real general¶2 2¶0¶0¶1.0¶0                 ==> 1(1|2) 2(2|)
            %%MatrixMarket matrix coordinate real general¶2 2 2¶1 2 1¶2 1 0        ==> 1(1|2) 2(2|)
            digraph "Trial #1" { a -> b }                                          ==> a(a|b) b(b|)
            /* c */¶digraph { b; c; a -> {b c} -> "d e" }                          ==> b(b|d e) c(c|d e) a(a|b,c) d e(d e|)
            DiGraph G {¶node [label=<<b>x</b>>]; é:n -> 2 [dir=both] // ->¶}       ==> é(é|2) 2(2|é)
            Creator "x"¶graph¶[ directed 1 node [ id 7 w 1.E-07 ] node [ id "b" ] edge [ source 7 target "b" ] ] ==> 7(7|b) b(b|)
            graph [ node [ id 0 label "&#233;" g [ id 5 directed 1 ] ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ] ==> é(é|b) b(b|é)
            <graphml><key id="k"/><graph edgedefault="undirected"><edge source="a" target="b" directed="true"/><!-- <edge> --><node id="a"/><node id="b"/></graph></graphml> ==> a(a|b) b(b|)
            """)
    void readsWithoutAWord(String text, String expected) {
        assertThat(spell(reader, text)).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            0 1 0¶0 0 1¶0 0 0¶0 0 0         ==> 1(2|) 2(3|) 3(|) 4(|)          ==> --format reception
            0 1 0¶0 0 1¶1 0 0               ==> 1(1|2) 2(2|3) 3(3|1)           ==> read as an adjacency matrix
            ,a,b¶a,False,True¶b,False,False ==> a(a|b) b(b|)                   ==> read as an adjacency matrix
            0 7 0.5¶0 0 4¶3 0 0             ==> 1(1|2,3) 2(2|3) 3(3|1)         ==> read as an adjacency matrix
            0 2 1¶2 0 0¶1 0 0               ==> 1(3|2) 2(|1) 3(1|)             ==> --format matrix or --format adjacency
            0 1¶1 2¶2 0                     ==> 1(2|) 2(1|2) 3(|1)             ==> --format matrix or --format edges
            from,to,cc¶1,2,0¶0,1,2          ==> 1(from|to) 2(to|cc)            ==> --format matrix or --format edges
            My title¶a,b¶1,2¶2,1¶1,         ==> 1(a|b) 2(b|a) 3(a|)            ==> as a title
            graph { Al -- b; al -- b }      ==> Al(Al|b) b(b|Al,al) al(al|b)   ==> 'al' and 'Al' as two vertices
            `#REF!,1¶2,3¶1,3`               ==> 1(1|3) 2(2|3) 3(3|1,2)         ==> skipped '#REF! 1'
            * 1 * 2¶1 * 2 *                 ==> 1(2|1,3,4) 2(1|2,3,4)          ==> --format matrix or --format pda
            0,1,2¶1,2,0¶0,1,2¶2,0,1         ==> 1(2|3) 2(1|2) 3(2|3) 4(3|1)    ==> pandas
            2 3¶1 3                         ==> 1(1|3) 2(2|3) 3(3|1,2)         ==> --directed
            1 2¶2 4                         ==> 1(1|2) 2(2|1,4) 4(4|2)         ==> no edge has vertex 3
            3 2¶1 2¶2 3                     ==> 1(1|2) 2(2|1,3) 3(3|2)         ==> counts the vertices
            ann bo¶bo cy                    ==> ann(ann|bo) bo(bo|ann,cy) cy(cy|bo) ==> --directed
            u,v¶ann,bo¶bo,cy                ==> u(u|v) v(v|u) ann(ann|bo) bo(bo|ann,cy) cy(cy|bo) ==> if it is a header
            1 3¶3 01                        ==> 1(1|3) 01(01|3) 3(3|1,01)      ==> '01' and '1' as two vertices
            id,a,note,why¶n,1,ok,no¶s,2,ok,no ==> n(a|) s(|a)                 ==> skipped the columns 'note', 'why'
            0 1 {'a': 1, 'b': 2}¶1 2 {}     ==> 0(0|1) 1(1|0,2) 2(2|1)         ==> --directed
            ,source,target¶0,1,2            ==> 1(1|2) 2(2|1)                  ==> --directed
            [(2, 3, None), (1, 3, None)]    ==> 1(1|3) 2(2|3) 3(3|1,2)         ==> --directed
            2 3 0.5¶1 3 2                   ==> 1(1|3) 2(2|3) 3(3|1,2)         ==> as weights
            * 7¶7 *                         ==> 1(W1_2|W2_1) 2(W2_1|W1_2)      ==> read as a placement delivery array
            a,note,receiver,b¶1,ok,n,2¶,ok,s,1 ==> n(a|b) s(b|)                ==> skipped the column 'note'
            p band 2 3¶e 1 1 5¶e 1 2 3¶e 2 2 5¶n 1 4¶f 1 2 3 4 5 6 ==> 1(1|2) 2(2|1) ==> skipped weights
            p edge 3 1¶e 1 2¶e 2 3          ==> 1(1|2) 2(2|1,3) 3(3|2)         ==> read them all
            %%MatrixMarket matrix coordinate pattern symmetric¶2 2 2¶1 1¶2 1 ==> 1(1|2) 2(2|1) ==> skipped the diagonal
            """)
    void saysWhatItAssumed(String text, String expected, String warning) {
        assertThat(spell(reader, text)).isEqualTo(expected);
        assertThat(warnings).anySatisfy(said -> assertThat(said).contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            matrix     ==> 0,1¶1,0           ==> 1(2|) 2(1|)
            adjacency  ==> 1 1¶0 1           ==> 1(1|2) 2(2|)
            adjacency  ==> 0 *¶* 0           ==> 1(1|2) 2(2|1)
            reception  ==> 1,1,0¶0,1,1       ==> 1(3|1,2) 2(1|2,3)
            reception  ==> a,b,c¶1,1¶,1,1    ==> 1(c|a,b) 2(a|b,c)
            edges      ==> 0 1¶1 2¶2 0       ==> 0(0|1,2) 1(1|0,2) 2(2|0,1)
            pda        ==> * 1¶1 *           ==> 1(W1_2|W2_1) 2(W2_1|W1_2)
            """)
    void aNamedFormatSettlesIt(String format, String text, String expected) {
        assertThat(spell(reader.withFormat(InstanceFormat.named(format)), text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", quoteCharacter = '`', textBlock = """
            (1/2) (2|1)                                ==> 1:5: expected '|'
            [[1, 2], [2, 1]                            ==> 1:16: expected a bracket to close
            [[1, 2], [2]]                              ==> 1:11: this row has 1 cell
            [[1, 2], []]                               ==> 1:10: this row is empty
            [1 2 0; 0 1 2]'                            ==> 1:15: expected nothing after the matrix
            [[1 2 ... 0 0]¶ [2 1 ... 0 0]]             ==> 1:3: this was printed with cells left out
            [[1 2]¶ ...¶ [2 1]]                        ==> 2:2: this was printed with cells left out
            Columns 1 and 2¶1 2¶2 1¶Column 3¶0         ==> 4:1: expected 2 rows below this
            (2,1)  1¶(1,2)  1                          ==> 1:1: a sparse matrix is printed without its size
            0 1¶0 4¶1¶2 3¶3 4                          ==> 3:1: expected the two ends of an edge
            * 1 2¶1 * 3¶2 3¶* 4 5                      ==> 3:1: expected a * or a whole number
            :~~~~~~~~                                  ==> 1:1: more than the limit of 1,000,000 receivers
            %%MatrixMarket matrix array real general¶2000000 2000000       ==> 2:1: more than the limit
            %%MatrixMarket matrix coordinate pattern general¶2 2 2¶1 2     ==> 2:1: this size needs 2 lines
            %%MatrixMarket matrix coordinate pattern general¶2 2 1¶0 1     ==> 3:1: expected a row and a column from 1
            graph { a -> b }                           ==> 1:11: not valid DOT at '->'
            graph { "" -- b }                          ==> 1:9: a name cannot be empty
            graph { a -- ; }                           ==> 1:14: not valid DOT at ';'
            graph { subgraph s {a} c -- subgraph s {b} } ==> 1:29: an edge cannot end at a subgraph that is opened again; name its vertices
            graph { a -- b } graph { c }               ==> 1:18: expected nothing after the graph
            graph [ node [ id 1 ]                      ==> 1:22: expected ']' to close the graph
            graph [ node [ label "a" ] ]               ==> 1:1: a node has no id
            graph [ node [ id 1 ] edge [ source 1 ] ]  ==> 1:1: an edge lacks
            graph [ node [ id 1 ] edge [ source 1 target 2 ] ]             ==> 1:46: no node has the id '2'
            <graphml><graph>¶<node id="a"></graph>     ==> 2:16: not valid XML
            <graphml><graph><hyperedge/></graph></graphml>                 ==> 1:17: expected one graph
            <?xml version="1.0"?>¶<!DOCTYPE g [<!ENTITY e "a">]><graphml/> ==> 2:1: XML entities
            """)
    void refusesInTheTermsOfTheNearestFormat(String text, String message) {
        assertThatThrownBy(() -> spell(reader, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("instance:" + message);
    }

    @Test
    void edgesMayBeArcs() {
        InstanceReader directed = reader.withDirectedEdges(true);
        assertThat(spell(directed, "0 1¶1 2")).isEqualTo("0(0|1) 1(1|2) 2(2|)");
        assertThat(spell(directed.withReversedArcs(true), "0 1¶1 2")).isEqualTo("0(0|) 1(1|0) 2(2|1)");
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> directed.parse("Dhc")).hasMessageContaining("only a list of edges");
    }

    @Test
    void aDocumentTypeIsNotOpened() {
        assertThat(spell(
                        reader,
                        "<?xml version='1.0'?><!DOCTYPE graphml SYSTEM 'no-such-file.dtd'>"
                                + "<graphml><graph><node id='a'/></graph></graphml>"))
                .isEqualTo("a(a|)");
    }

    @Test
    void limitsComeBeforeRecursionAndAllocation() {
        assertThatThrownBy(() -> reader.parse("graph {" + "{".repeat(100_000))).hasMessageContaining("32 levels");
        assertThatThrownBy(() -> reader.parse("graph [" + " a [".repeat(100_000)))
                .hasMessageContaining("32 levels");
        assertThatThrownBy(() -> reader.withFormat(InstanceFormat.PDA).parse("* 1 ".repeat(8000)))
                .hasMessageContaining("50,000,000 entries");
        assertThatThrownBy(() -> reader.withFormat(InstanceFormat.MATRIX).parse("-".repeat(32_000_001)))
                .hasMessage("instance:1:1: more than the limit of 32,000,000 characters in a row");
    }

    @Test
    void aGraphHasNoMoreLinesOfTitleThanAnyOtherFormat() {
        assertThat(spell(reader, "A title¶".repeat(10) + "graph { a }")).isEqualTo("a(a|)");
        assertThatThrownBy(() -> spell(reader, "A title¶".repeat(11) + "graph { a }"))
                .hasMessageContaining("expected a graph");
    }

    /** JGraphT alone refuses this line. */
    @Test
    void aLargeSparseGraphWithoutEdges() {
        assertThat(reader.parse(":~??~").receivers()).hasSize(63);
    }
}
