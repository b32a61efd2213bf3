// A step for ts-jest. In Jest's sandbox a global is some fifty times slower to read than a local, so each module
// starts with local copies of the globals that inner loops use.
const NAMES = ['Math', 'Number', 'BigInt', 'Infinity', 'NaN', 'Array', 'Object', 'String', 'Atomics'];

exports.name = 'local-globals';
exports.version = 1;
exports.factory =
  ({ configSet: { compilerModule: ts } }) =>
  ({ factory }) =>
  (file) => {
    const pattern = factory.createObjectBindingPattern(
      NAMES.map((name) => factory.createBindingElement(undefined, undefined, name)),
    );
    const copies = factory.createVariableDeclarationList(
      [
        factory.createVariableDeclaration(
          pattern,
          undefined,
          undefined,
          factory.createIdentifier('globalThis'),
        ),
      ],
      ts.NodeFlags.Const,
    );
    return factory.updateSourceFile(file, [
      factory.createVariableStatement(undefined, copies),
      ...file.statements,
    ]);
  };
