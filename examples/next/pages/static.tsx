import { nextServerSideSerialize } from 'smart-replacer';
import { loadRows, Rows } from '../rows';

export function getStaticProps() {
  return { props: nextServerSideSerialize({ rows: loadRows() }) };
}

export default Rows;
