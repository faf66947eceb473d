// Downloads the rows of main-job.mts, and asks the same server for something small meanwhile.
const [, , url] = process.argv;
const { body } = await fetch(`${url}/rows`);
const result = { bytes: 0, start: '', end: '', answers: 0 };
let isDone = false;

async function askMeanwhile() {
  while (!isDone) {
    await (await fetch(`${url}/order`)).json();
    result.answers++;
  }
}
const asking = askMeanwhile();
for await (const bytes of body) {
  result.bytes += bytes.length;
  result.start ||= Buffer.from(bytes.subarray(0, 100)).toString();
  result.end = (result.end + Buffer.from(bytes.subarray(-4))).slice(-4);
}
isDone = true;
await asking;
console.log(JSON.stringify(result));
