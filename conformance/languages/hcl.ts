import { debianFiles, read } from "../files.js";
import { oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

const packages = ["golang-github-hashicorp-hcl-v2-dev", "golang-github-hashicorp-hcl-dev"];

export const subject: Subject = {
  oracle: "hclsyntax",
  source: "HCL's own examples and test data; no package has real Terraform files",
  debian: { files: packages, oracle: ["golang-go", packages[0]] },
  samples: () => read(packages.flatMap((name) => debianFiles(name, /^(?!.*fuzz).*\.(?:hcl|tf|hcldec|golden)$/))),
  spans: (samples) =>
    spansFrom(samples, (folder) => {
      run(
        folder,
        "env",
        "GO111MODULE=off",
        "GOPATH=/usr/share/gocode",
        "go",
        "build",
        "-o",
        "spans",
        oracleFile("hcl.go"),
      );
      return ["./spans"];
    }),
  delimiters: [...'"\\{}#.= \n', "${", "%{", "$${", "/*", "*/", "<<A\n", "<<-B\n", "\nA\n", "\n B\n"],
};
