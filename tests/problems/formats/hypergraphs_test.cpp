#include <random>
#include <set>

#include "tests/problems/formats/reading.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): the inner one is the suite's macro.
namespace continuo::formats::test {

BOOST_AUTO_TEST_SUITE(hypergraphs)

BOOST_AUTO_TEST_CASE(edge_lists_as_people_save_them) {
  for (const char* text :
       {"7 20 3\n3 4\n", "7,20,3\r\n3,4,\r\n", "#\n7 20 3\n3 4\n", "# two edges\n7\t20\t3\n\n3\t4",
        "[7, 20, 3]\n[3, 4]\n", "node1;node2;node3\n7;20;3\n3;4\n", "7.0,20.0,3\n3.0,4.0,\n",
        "\"7\" \"20\" \"3\"\n3 4 # last\n"}) {
    BOOST_TEST(edges_of(read("a.edges", text)) == "7 20 3|3 4", text);
  }
  BOOST_TEST(edges_of(read("a.edges", "\"Lee, Ann\",c#,Bob Ray\n007,7,x\n")) ==
             "Lee, Ann c# Bob Ray|007 7 x");
  BOOST_TEST(edges_of(read("a.edges", "sep=é a\né b\n")) == "sep=é a|é b");
  BOOST_TEST(edges_of(read("a.edges", "Jos\xE9 Zo\xEB\n")) == "José Zoë");
  BOOST_TEST(edges_of(read("a.edges", "\xC0 \xC1\n", {.encoding = "CP1251"})) == "А Б");
}

BOOST_AUTO_TEST_CASE(random_edges_come_back) {
  std::mt19937 random{1};
  for (const std::string prefix : {"", "n", "0"}) {
    for (const Weights weights : {Weights::none, Weights::last}) {
      std::string text;
      std::string expected;
      for (int k = 0; k < 1000; ++k) {
        const std::uint64_t first = random() >> random() % 32;
        std::string edge = prefix + std::to_string(first);
        for (auto more = random() % 4; more > 0; --more) edge += ' ' + prefix + std::to_string(first + more);
        const std::string weight = weights == Weights::last ? std::to_string(random() % 99) + ".5" : "";
        text.append(edge).append(weight.empty() ? "" : " ").append(weight).append(k % 9 == 0 ? "\r\n" : "\n");
        expected.append(k == 0 ? "" : "|").append(edge).append(weight.empty() ? "" : ":").append(weight);
      }
      const TensorInput input = read("a.edges", text, {.weights = weights});
      const auto& labels = std::get<EdgeList>(input.data).labels;
      BOOST_TEST((edges_of(input) == expected));
      BOOST_TEST(std::set(labels.begin(), labels.end()).size() == labels.size());
    }
  }
}

// A long file is scanned in pieces, which must not show in what is read.
BOOST_AUTO_TEST_CASE(long_lists_come_back_around_any_odd_line) {
  std::string wide = "0";
  for (int node = 1; node < 40; ++node) wide += ' ' + std::to_string(node);
  const std::vector<std::pair<std::string, std::string>> odd_lines{{"# remark", ""},
                                                                   {"", ""},
                                                                   {"5 6 5", "5 6"},
                                                                   {"007 7", "007 7"},
                                                                   {"8  9 ", "8 9"},
                                                                   {"\"a\" b", "a b"},
                                                                   {"long_name x long_name", "long_name x"},
                                                                   {"1 2\r", "1 2"},
                                                                   {wide, wide},
                                                                   {"123456789 1", "123456789 1"}};
  std::mt19937 random{2};
  for (const auto& [written, meant] : odd_lines) {
    std::string text;
    std::string expected;
    const std::size_t odd_at = 2000 + random() % 20'000;
    for (std::size_t line = 1; line <= 25'000; ++line) {
      const std::size_t first = random() % 3000;
      const std::string prefix = std::array{"", "", "0", "n", "a_longer-name."}[random() % 5];
      std::string edge = prefix + std::to_string(first);
      for (auto more = 1 + random() % 3; more > 0; --more)
        edge += ' ' + prefix + std::to_string(first + more);
      text.append(line == odd_at ? written : edge).append("\n");
      if (line != odd_at || !meant.empty())
        expected.append(line == 1 ? "" : "|").append(line == odd_at ? meant : edge);
    }
    const TensorInput input = read("a.edges", text);
    const auto& labels = std::get<EdgeList>(input.data).labels;
    BOOST_TEST((edges_of(input) == expected), written);
    BOOST_TEST(std::set(labels.begin(), labels.end()).size() == labels.size());
    if (written == "5 6 5") check_warns(input, "a.edges:" + std::to_string(odd_at) + ": a node is repeated");
  }
}

BOOST_AUTO_TEST_CASE(long_lists_of_integers_keep_their_order_of_first_appearance) {
  std::mt19937 random{3};
  for (const std::string line_end : {"\n", "\r\n"}) {
    for (const std::string odd_line : {"7 07", "0 00", "99999999 1", "123456789 2", "4 x4", "5"}) {
      std::string text;
      std::string expected;
      for (int line = 0; line < 20'000; ++line) {
        const std::size_t first = random() % 100'000 >> random() % 16;
        std::string edge = std::to_string(first);
        for (auto more = 1 + random() % 6; more > 0; --more) edge += ' ' + std::to_string(first + more);
        if (line % 7001 == 7000) edge = odd_line;
        text += edge + line_end;
        expected += (line == 0 ? "" : "|") + edge;
      }
      const TensorInput input = read("a.edges", text);
      BOOST_TEST((edges_of(input) == expected), odd_line);
      const auto& edges = std::get<EdgeList>(input.data);
      BOOST_TEST(std::set(edges.labels.begin(), edges.labels.end()).size() == edges.labels.size());
      Index unseen = 0;
      for (const Index node : edges.nodes) unseen += node == unseen ? 1 : node > unseen ? 1'000'000 : 0;
      BOOST_TEST(unseen == edges.labels.size());
    }
  }
}

BOOST_AUTO_TEST_CASE(a_repeated_node_is_found_in_a_long_list_of_integers) {
  std::string text;
  for (int line = 1; line <= 9000; ++line) text += line == 5000 ? "1 2 3 4 5 2\n" : "1 2 3\n";
  check_warns(read("a.edges", text), "a.edges:5000: a node is repeated");
}

BOOST_AUTO_TEST_CASE(weights_are_declared_or_asked_for) {
  const std::string weighted = "1 2 0.5\n2 3 4 7\n";
  check_refused("a.edges", weighted, "--problem.weights=last");
  BOOST_TEST(edges_of(read("a.edges", weighted, {.weights = Weights::last})) == "1 2:0.5|2 3 4:7");
  BOOST_TEST(edges_of(read("a.edges", weighted, {.weights = Weights::ignore})) == "1 2|2 3 4");
  BOOST_TEST(edges_of(read("a.edges", weighted, {.weights = Weights::none})) == "1 2 0.5|2 3 4 7");
  BOOST_TEST(edges_of(read("a.csv", "Source,Target,Weight\na,b,2\n")) == "a b:2");
  BOOST_TEST(edges_of(read("a.edgelist", "a b {}\nb c {'weight': 3}\n")) == "a b:1|b c:3");
  check_refused("a.edges", "1 2 1\n1 3 -1\n", "a.edges:2: the value -1 is negative",
                {.signs = Signs::nonnegative, .weights = Weights::last});
}

BOOST_AUTO_TEST_CASE(a_heading_says_what_the_columns_hold) {
  for (const char* text : {"Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,2\n",
                           "Nodes,,Values\nsource,target,weight\na,b,2\n", "weight;from;to\n2;a;b\n",
                           "source,target,weight,remark\na,b,2\n", "My graph\nu,v,weight\na,b,2\n"}) {
    BOOST_TEST(edges_of(read("a.csv", text)) == "a b:2", text);
  }
  check_warns(read("a.csv", "source,target,year\n1,2,2020\n"), "not used: 'year'");
  check_refused("a.csv", "source,target,weight\na,b,2\nTotal,,2\n", "a.csv:3: this is a spreadsheet's total");
  BOOST_TEST(edges_of(read("a.csv", "author1,author2,author3\nann,bob,cy\n")) == "ann bob cy");
}

BOOST_AUTO_TEST_CASE(nodes_may_be_called_like_columns) {
  BOOST_TEST(edges_of(read("a.edges", "node1 node2\nnode2 node3\nnode4 node5\n")) ==
             "node1 node2|node2 node3|node4 node5");
  BOOST_TEST(edges_of(read("a.edges", "source target\nsource a\n")) == "source target|source a");
  BOOST_TEST(edges_of(read("a.edges", "a b\nfrom to\nc d\n")) == "a b|from to|c d");
}

BOOST_AUTO_TEST_CASE(a_node_counts_once_in_an_edge) {
  const TensorInput input = read("a.edges", "1 2\n3 4 3\n");
  BOOST_TEST(edges_of(input) == "1 2|3 4");
  check_warns(input, "a.edges:2: a node is repeated");
}

BOOST_AUTO_TEST_CASE(hif_and_hmetis_give_edge_weights) {
  for (const char* name : {"hypergraph.hif.json", "hypergraph.hgr"}) {
    const TensorInput input = read_file(files / name, {});
    BOOST_TEST(edges_of(input) == "1 2 3:2|3 4:0.5|4 2 1:3");
    BOOST_TEST(input.warnings.empty());
    BOOST_TEST(edges_of(read_file(files / name, {.weights = Weights::ignore})) == "1 2 3|3 4|4 2 1");
  }
}

BOOST_AUTO_TEST_CASE(hmetis_holds_to_its_header) {
  const TensorInput input = read("a.hgr", "1 3 10\n3 1\n5\n5\n5\n");
  BOOST_TEST((std::get<EdgeList>(input.data).labels == std::vector<std::string>{"3", "1", "2"}));
  check_warns(input, "weights of nodes are not used");
  check_refused("a.hgr", "2 3\n1 2\n", "truncated");
  check_refused("a.hgr", "1 3\n1 2\n2 3\n", "a.hgr:3");
  check_refused("a.hgr", "1 3\n1 4\n", "a.hgr:2: the node 4 is outside");
}

BOOST_AUTO_TEST_CASE(hif_says_what_it_leaves_out) {
  const std::string text = R"({"network-type": "asc", "nodes": [{"node": "alone"}], "extra": {"edges": 1},
    "edges": [{"edge": 0, "attrs": {"weight": 4}}],
    "incidences": [{"edge": 0, "node": "a", "weight": 2}, {"edge": 1, "node": "c"},
                   {"edge": 0, "node": "b", "direction": "head", "attrs": {"node": "z"}}]})";
  const TensorInput input = read("a.json", text);
  BOOST_TEST(edges_of(input) == "a b|c");
  BOOST_TEST(std::get<EdgeList>(input.data).labels.back() == "alone");
  for (const char* part :
       {"incidence weights", "direction", "faces", "unknown member 'extra'", "weights=attrs"})
    check_warns(input, part);
  BOOST_TEST(edges_of(read("a.json", text, {.weights = Weights::attrs})) == "a b:4|c:1");
}

BOOST_AUTO_TEST_CASE(invalid_hif_is_refused_with_its_line) {
  check_refused("a.json", R"({"edges": []})", "no \"incidences\"");
  check_refused("a.json", "{\"incidences\": [\n{\"edge\": 1}]}",
                R"(a.json:2: an item of "incidences" has no "node")");
  check_refused("a.json", "{\"incidences\": [\n\n{\"edge\": 1.5, \"node\": 1}]}",
                "a.json:3: \"edge\" must be");
  check_refused("a.json", R"({"incidences": [{"edge": 1,)", "truncated");
  check_refused("a.json", "{\"metadata\": " + std::string(100000, '['), "nested too deeply");
}

BOOST_AUTO_TEST_CASE(benson_takes_two_or_three_files) {
  const auto benson = [](const char* sizes, const char* nodes, const char* labels) {
    const Text names = decode_text(Bytes{labels}, "labels");
    return read_benson(decode_text(Bytes{sizes}, "sizes"), decode_text(Bytes{nodes}, "nodes"), &names, {});
  };
  BOOST_TEST(edges_of(benson("2\n1\n", "2\n1\n3\n", "3 #c\n1 a\n2 b, 2\n")) == "b, 2 a|#c");
  BOOST_TEST(edges_of(benson("2\n", "2\n1\n", "14.04\nboot\n")) == "boot 14.04");
  check_has(refusal([&] { benson("2\n2\n", "1\n2\n3\n", ""); }), "nodes:3: the file is truncated");
  check_has(refusal([&] { benson("2\n", "1\n2\n3\n", ""); }), "nodes:3: more nodes");
  for (const char* name : {"three-nverts.txt", "three-simplices.txt.gz"}) {
    BOOST_TEST(edges_of(read_file(files / name, {})) == "ann bob cy|cy di|di bob ann");
  }
  check_refused("absent-nverts.txt", "2\n", "cannot find absent-simplices.txt");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace continuo::formats::test
