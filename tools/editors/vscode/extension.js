// Starts `snobol lsp` for the languages that package.json declares.
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = (context) => {
  const settings = vscode.workspace.getConfiguration('snobol');
  const server = { command: settings.get('command'), args: ['lsp', ...settings.get('arguments')] };
  const documentSelector = context.extension.packageJSON.contributes.languages.flatMap(({ id }) => [
    { scheme: 'file', language: id },
    { scheme: 'untitled', language: id },
  ]);
  client = new LanguageClient('snobol', 'SNOBOL', server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
