// Where the portal's development server sends requests for the API.
export default { '/api': { target: `http://127.0.0.1:${process.env.PORT || 4300}` } };
