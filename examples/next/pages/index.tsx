import { nextServerSideSerialize } from 'smart-replacer';
import { loadRows, Rows } from '../rows';

export function getServerSideProps() {
  return { props: nextServerSideSerialize({ rows: loadRows() }) };
}

export default Rows;
